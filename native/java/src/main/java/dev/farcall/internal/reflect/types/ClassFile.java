package dev.farcall.internal.reflect.types;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Opens the file of a loaded class, for what reflection cannot tell. */
public final class ClassFile {
  private static final int MAJOR_VERSION_AT = 6;

  private ClassFile() {}

  /** Null on Android, which has no class files, and for a class that was made at run time. */
  public static ClassReader of(Class<?> type) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
      if (in == null) {
        return null;
      }
      byte[] part = new byte[8192];
      for (int count = in.read(part); count >= 0; count = in.read(part)) {
        bytes.write(part, 0, count);
      }
    }
    // ASM refuses a version newer than itself, but declarations are written alike in all of them.
    ByteBuffer file = ByteBuffer.wrap(bytes.toByteArray());
    return new ClassReader(file.putShort(MAJOR_VERSION_AT, (short) Opcodes.V1_8).array());
  }
}
