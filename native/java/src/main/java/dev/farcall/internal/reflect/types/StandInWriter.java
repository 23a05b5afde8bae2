package dev.farcall.internal.reflect.types;

import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the class file of a {@link StandIn}. */
final class StandInWriter extends ClassVisitor {
  private final ClassWriter out;
  private final ClassLoader loader;
  private final Map<String, String> missing;

  private StandInWriter(ClassWriter out, ClassLoader loader, Map<String, String> missing) {
    super(Opcodes.ASM9);
    this.out = out;
    this.loader = loader;
    this.missing = missing;
  }

  /** Adds to {@code missing} each member that it leaves out, with the class that it lacks. */
  static byte[] write(ClassReader real, ClassLoader loader, Map<String, String> missing) {
    ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    real.accept(new StandInWriter(out, loader, missing), ClassReader.SKIP_CODE);
    return out.toByteArray();
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] interfaces) {
    int flags = Opcodes.ACC_PUBLIC | Opcodes.ACC_ABSTRACT | access & Opcodes.ACC_INTERFACE;
    out.visit(Opcodes.V1_8, flags, "standin/" + name, signature, "java/lang/Object", null);
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String descriptor, String signature, Object value) {
    if (resolves(name, descriptor)) {
      out.visitField(access, name, descriptor, signature, null);
    }
    return null;
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String descriptor, String signature, String[] exceptions) {
    if (!name.equals("<clinit>") && resolves(name, descriptor)) {
      MethodVisitor method = out.visitMethod(access, name, descriptor, signature, null);
      if ((access & (Opcodes.ACC_ABSTRACT | Opcodes.ACC_NATIVE)) == 0) {
        method.visitInsn(Opcodes.ACONST_NULL);
        method.visitInsn(Opcodes.ATHROW);
        method.visitMaxs(0, 0);
      }
    }
    return null;
  }

  private boolean resolves(String member, String descriptor) {
    for (int at = descriptor.indexOf('L');
        at >= 0;
        at = descriptor.indexOf('L', descriptor.indexOf(';', at))) {
      String name = descriptor.substring(at + 1, descriptor.indexOf(';', at)).replace('/', '.');
      try {
        Class.forName(name, false, loader);
      } catch (ClassNotFoundException | LinkageError absent) {
        missing.put(member, name);
        return false;
      }
    }
    return true;
  }
}
