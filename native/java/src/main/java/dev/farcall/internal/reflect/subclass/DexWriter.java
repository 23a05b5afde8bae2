package dev.farcall.internal.reflect.subclass;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.zip.Adler32;

/**
 * Writes a {@link Blueprint} as a dex file of one class. A blueprint needs little of the format, so
 * dexmaker, which brings all of dx with it, would add much to an app for nothing.
 */
final class DexWriter {
  /** The first version in which invoke-super reaches a default method. Android 7 reads it. */
  private static final String MAGIC = "dex\n037\0";

  private static final int HEADER_SIZE = 0x70;
  private static final int CHECKSUM_AT = 8;
  private static final int SHA1_AT = 12;
  private static final int SHA1_SIZE = 20;
  private static final int ENDIAN_TAG = 0x12345678;
  private static final int NO_INDEX = -1;

  /** The size of an entry of each table of ids, then of a class. Their item types count from 1. */
  private static final int[] ENTRY_SIZES = {4, 4, 12, 8, 8, 32};

  private static final int MAP_LIST = 0x1000;
  private static final int TYPE_LIST = 0x1001;
  private static final int ANNOTATION_SET = 0x1003;
  private static final int CLASS_DATA = 0x2000;
  private static final int CODE = 0x2001;
  private static final int STRING_DATA = 0x2002;
  private static final int ANNOTATION = 0x2004;
  private static final int ANNOTATIONS_DIRECTORY = 0x2006;

  private static final int VISIBILITY_SYSTEM = 2;
  private static final int VALUE_ARRAY = 0x1c;
  private static final int VALUE_STRING_OF_FOUR_BYTES = 0x17 | 3 << 5;
  private static final int ADDED = DexMethod.PUBLIC | DexMethod.SYNTHETIC;

  private final Blueprint blueprint;
  private final DexIds ids;
  private final String self;

  /** For each kind of item in the file: its type, how many there are, and where they begin. */
  private final List<int[]> sections = new ArrayList<>();

  private final DexBuffer tables = new DexBuffer(HEADER_SIZE);
  private final DexBuffer data;

  private DexWriter(Blueprint blueprint, DexIds ids) {
    this.blueprint = blueprint;
    this.ids = ids;
    this.self = "L" + blueprint.name.replace('.', '/') + ";";
    sections.add(new int[] {0, 1, 0});
    int offset = HEADER_SIZE;
    for (int i = 0; i < ENTRY_SIZES.length; i++) {
      int count = i < ids.tables().size() ? ids.tables().get(i).entries().size() : 1;
      sections.add(new int[] {i + 1, count, offset});
      offset += count * ENTRY_SIZES[i];
    }
    this.data = new DexBuffer(offset);
  }

  static byte[] write(Blueprint blueprint) throws NoSuchAlgorithmException {
    DexIds ids = new DexIds();
    new DexWriter(blueprint, ids).classDefinition();
    ids.seal();
    return new DexWriter(blueprint, ids).file();
  }

  private byte[] file() throws NoSuchAlgorithmException {
    int dataStart = data.offset();
    for (List<String> string : ids.strings.entries()) {
      tables.u4(begin(STRING_DATA));
      data.string(string.get(0));
    }
    ids.types.entries().forEach(type -> tables.u4(ids.string(type.get(0))));
    for (List<String> prototype : ids.prototypes.entries()) {
      tables.u4(ids.string(DexIds.shorty(prototype))).u4(ids.type(prototype.get(0)));
      tables.u4(typeList(prototype.subList(1, prototype.size())));
    }
    for (List<String> field : ids.fields.entries()) {
      tables.u2(ids.type(field.get(0))).u2(ids.type(field.get(2))).u4(ids.string(field.get(1)));
    }
    for (List<String> method : ids.methods.entries()) {
      tables
          .u2(ids.type(method.get(0)))
          .u2(ids.prototype(method.subList(2, method.size())))
          .u4(ids.string(method.get(1)));
    }
    classDefinition();

    int map = beginAligned(MAP_LIST);
    data.u4(sections.size());
    sections.forEach(section -> data.u4(section[0]).u4(section[1]).u4(section[2]));

    DexBuffer file = new DexBuffer(0).bytes(MAGIC.getBytes(StandardCharsets.US_ASCII));
    file.u4(0)
        .bytes(new byte[SHA1_SIZE])
        .u4(data.offset())
        .u4(HEADER_SIZE)
        .u4(ENDIAN_TAG)
        .u4(0)
        .u4(0)
        .u4(map);
    sections.subList(1, 1 + ENTRY_SIZES.length).forEach(table -> file.u4(table[1]).u4(table[2]));
    file.u4(data.size()).u4(dataStart).bytes(tables.toByteArray()).bytes(data.toByteArray());
    return signed(file.toByteArray());
  }

  private void classDefinition() {
    tables.u4(ids.type(self)).u4(ADDED | Modifier.FINAL).u4(ids.type(blueprint.superclass));
    tables.u4(
        blueprint.implemented == null
            ? 0
            : typeList(Collections.singletonList(Blueprint.descriptor(blueprint.implemented))));
    tables.u4(NO_INDEX).u4(blueprint.signature == null ? 0 : annotations()).u4(classData()).u4(0);
  }

  /** Dex keeps a generic signature as an annotation. */
  private int annotations() {
    int annotation = begin(ANNOTATION);
    data.u1(VISIBILITY_SYSTEM).uleb128(ids.type("Ldalvik/annotation/Signature;")).uleb128(1);
    data.uleb128(ids.string("value")).u1(VALUE_ARRAY).uleb128(1);
    data.u1(VALUE_STRING_OF_FOUR_BYTES).u4(ids.string(blueprint.signature));
    int set = beginAligned(ANNOTATION_SET);
    data.u4(1).u4(annotation);
    int directory = beginAligned(ANNOTATIONS_DIRECTORY);
    data.u4(set).u4(0).u4(0).u4(0);
    return directory;
  }

  private int classData() {
    List<DexMethod> direct = new ArrayList<>();
    List<DexMethod> virtual = new ArrayList<>();
    blueprint.constructors.forEach(
        each -> direct.add(DexMethod.constructor(ids, self, blueprint.superclass, each)));
    blueprint.overrides.forEach(
        each -> virtual.add(DexMethod.override(ids, self, each, virtual.size())));
    blueprint.accessors.forEach(
        each -> virtual.add(DexMethod.accessor(ids, self, blueprint.ownerOf(each.member), each)));
    byte[] directList = methodList(direct);
    byte[] virtualList = methodList(virtual);

    int offset = begin(CLASS_DATA);
    data.uleb128(1).uleb128(1).uleb128(direct.size()).uleb128(virtual.size());
    data.uleb128(ids.field(self, Blueprint.METHODS, Method[].class))
        .uleb128(ADDED | Modifier.STATIC);
    data.uleb128(ids.field(self, Blueprint.HANDLER, InvocationHandler.class))
        .uleb128(ADDED | Modifier.FINAL);
    data.bytes(directList).bytes(virtualList);
    return offset;
  }

  /** Writes the methods' code, and gives their entries for the class data. */
  private byte[] methodList(List<DexMethod> methods) {
    methods.sort(Comparator.comparingInt(method -> method.id));
    DexBuffer list = new DexBuffer(0);
    int previous = 0;
    for (DexMethod method : methods) {
      list.uleb128(method.id - previous).uleb128(method.access).uleb128(beginAligned(CODE));
      method.writeTo(data);
      previous = method.id;
    }
    return list.toByteArray();
  }

  /** The offset of a new list of types, or 0 for an empty one. */
  private int typeList(List<String> descriptors) {
    if (descriptors.isEmpty()) {
      return 0;
    }
    int offset = beginAligned(TYPE_LIST);
    data.u4(descriptors.size());
    descriptors.forEach(each -> data.u2(ids.type(each)));
    return offset;
  }

  /** Counts an item, and gives its offset. Items of one type must follow one another. */
  private int begin(int type) {
    if (sections.get(sections.size() - 1)[0] != type) {
      sections.add(new int[] {type, 0, data.offset()});
    }
    sections.get(sections.size() - 1)[1]++;
    return data.offset();
  }

  private int beginAligned(int type) {
    data.align();
    return begin(type);
  }

  /** Each of the two sums covers all that follows it. */
  private static byte[] signed(byte[] file) throws NoSuchAlgorithmException {
    MessageDigest sha1 = MessageDigest.getInstance("SHA-1");
    sha1.update(file, SHA1_AT + SHA1_SIZE, file.length - SHA1_AT - SHA1_SIZE);
    System.arraycopy(sha1.digest(), 0, file, SHA1_AT, SHA1_SIZE);
    Adler32 checksum = new Adler32();
    checksum.update(file, SHA1_AT, file.length - SHA1_AT);
    ByteBuffer.wrap(file)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(CHECKSUM_AT, (int) checksum.getValue());
    return file;
  }
}
