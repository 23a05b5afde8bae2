package dev.farcall.internal.reflect.kotlin;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A Protocol Buffers message, read one level at a time from a string with a byte in each char. */
final class Protobuf {
  private static final int VARINT = 0;
  private static final int DELIMITED = 2;

  /** Each field's values: integers, and the bytes of strings and nested messages. */
  private final Map<Integer, List<Object>> fields = new HashMap<>();

  private final String bytes;
  private int position;

  /** Reads a message. Throws IndexOutOfBoundsException or IllegalArgumentException if malformed. */
  private Protobuf(String bytes, boolean isParsed) {
    this.bytes = bytes;
    while (isParsed && position < bytes.length()) {
      int tag = varint();
      if ((tag & 7) != VARINT && (tag & 7) != DELIMITED) {
        throw new IllegalArgumentException("Unexpected wire type " + (tag & 7));
      }
      Object value = (tag & 7) == VARINT ? (Object) varint() : delimited();
      fields.computeIfAbsent(tag >>> 3, absent -> new ArrayList<>(1)).add(value);
    }
  }

  /** Two messages, of which the first follows its length. */
  static Protobuf[] pair(String bytes) {
    Protobuf reader = new Protobuf(bytes, false);
    Protobuf first = new Protobuf(reader.delimited(), true);
    return new Protobuf[] {first, new Protobuf(bytes.substring(reader.position), true)};
  }

  boolean has(int field) {
    return fields.containsKey(field);
  }

  int number(int field, int otherwise) {
    return has(field) ? (Integer) fields.get(field).get(0) : otherwise;
  }

  /** An absent message reads as an empty one. */
  Protobuf message(int field) {
    return new Protobuf(has(field) ? (String) fields.get(field).get(0) : "", true);
  }

  List<Protobuf> messages(int field) {
    List<Protobuf> messages = new ArrayList<>();
    for (Object each : fields.getOrDefault(field, Collections.emptyList())) {
      messages.add(new Protobuf((String) each, true));
    }
    return messages;
  }

  private String delimited() {
    int length = varint();
    position += length;
    return bytes.substring(position - length, position);
  }

  /** The low 32 bits, which is all that any field read here has. */
  private int varint() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      int next = bytes.charAt(position++);
      value |= shift < Integer.SIZE ? (next & 0x7f) << shift : 0;
      if (next < 0x80) {
        return value;
      }
    }
  }
}
