package dev.farcall.internal.reflect.kotlin;

import java.lang.annotation.Annotation;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.Type;

/** The table of names in a class's Kotlin metadata, and the JVM descriptors that they stand for. */
final class KotlinNames {
  private static final int RECORD = 1;
  private static final int RECORD_RANGE = 1;
  private static final int RECORD_PREDEFINED = 2;
  private static final int TYPE_CLASS_NAME = 6;

  /** The classes that metadata names by number, in its order. Mutable collections come twice. */
  private static final Class<?>[] PREDEFINED = {
    Object.class,
    Void.class,
    void.class,
    Throwable.class,
    Number.class,
    byte.class,
    double.class,
    float.class,
    int.class,
    long.class,
    short.class,
    boolean.class,
    char.class,
    CharSequence.class,
    String.class,
    Comparable.class,
    Enum.class,
    Object[].class,
    byte[].class,
    double[].class,
    float[].class,
    int[].class,
    long[].class,
    short[].class,
    boolean[].class,
    char[].class,
    Cloneable.class,
    Annotation.class,
    Iterable.class,
    Iterable.class,
    Collection.class,
    Collection.class,
    List.class,
    List.class,
    Set.class,
    Set.class,
    Map.class,
    Map.class,
    Map.Entry.class,
    Map.Entry.class,
    Iterator.class,
    Iterator.class,
    java.util.ListIterator.class,
    java.util.ListIterator.class
  };

  private final String[] strings;
  private final Map<Integer, Class<?>> predefined = new HashMap<>();

  KotlinNames(Protobuf table, String[] strings) {
    this.strings = strings;
    int index = 0;
    for (Protobuf record : table.messages(RECORD)) {
      int number = record.number(RECORD_PREDEFINED, PREDEFINED.length);
      if (number < PREDEFINED.length) {
        predefined.put(index, PREDEFINED[number]);
      }
      index += record.number(RECORD_RANGE, 1);
    }
  }

  /** The name that a field of a message refers to, or null if it is absent. */
  String text(Protobuf message, int field) {
    return message.has(field) ? strings[message.number(field, 0)] : null;
  }

  /** The JVM class of a type that is built into Kotlin, or null for any other. */
  Class<?> builtIn(Protobuf type) {
    return predefined.get(type.number(TYPE_CLASS_NAME, -1));
  }

  /** Whether a type is a class, as opposed to a type parameter or a star. */
  static boolean isClass(Protobuf type) {
    return type.has(TYPE_CLASS_NAME);
  }

  /** What a type usually compiles to. Metadata spells out only the signatures that differ. */
  String descriptor(Protobuf type) {
    if (builtIn(type) != null) {
      return Type.getDescriptor(builtIn(type));
    }
    return String.valueOf(text(type, TYPE_CLASS_NAME))
        .replaceFirst("^Lkotlin/(Function\\d+;)", "Lkotlin/jvm/functions/$1");
  }
}
