package dev.farcall.internal.reflect.subclass;

import java.io.ByteArrayOutputStream;

/** A part of a dex file, written in the format's little-endian numbers. */
final class DexBuffer extends ByteArrayOutputStream {
  private final int start;

  /** Makes the part that begins at this offset of the file. */
  DexBuffer(int start) {
    this.start = start;
  }

  /** The offset in the file of the next byte. */
  int offset() {
    return start + size();
  }

  void align() {
    while (offset() % 4 != 0) {
      write(0);
    }
  }

  DexBuffer u1(int value) {
    write(value);
    return this;
  }

  DexBuffer u2(int value) {
    return u1(value).u1(value >> 8);
  }

  DexBuffer u4(int value) {
    return u2(value).u2(value >> 16);
  }

  DexBuffer uleb128(int value) {
    return value < 0x80 ? u1(value) : u1(value | 0x80).uleb128(value >>> 7);
  }

  DexBuffer bytes(byte[] bytes) {
    write(bytes, 0, bytes.length);
    return this;
  }

  /** Its length, then modified UTF-8: each UTF-16 unit by itself, and no zero byte but the last. */
  void string(String text) {
    uleb128(text.length());
    for (char unit : text.toCharArray()) {
      if (unit > 0 && unit < 0x80) {
        u1(unit);
      } else if (unit < 0x800) {
        u1(0xc0 | unit >> 6).u1(0x80 | unit & 0x3f);
      } else {
        u1(0xe0 | unit >> 12).u1(0x80 | unit >> 6 & 0x3f).u1(0x80 | unit & 0x3f);
      }
    }
    u1(0);
  }
}
