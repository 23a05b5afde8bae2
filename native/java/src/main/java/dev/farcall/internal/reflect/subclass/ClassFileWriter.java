package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Numbers;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes a {@link Blueprint} as a class file. */
final class ClassFileWriter implements Opcodes {
  private static final String HANDLER_TYPE = Type.getDescriptor(InvocationHandler.class);
  private static final String METHODS_TYPE = Type.getDescriptor(Method[].class);

  private final ClassWriter out = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Blueprint blueprint;
  private final String self;

  private ClassFileWriter(Blueprint blueprint) {
    this.blueprint = blueprint;
    this.self = blueprint.name.replace('.', '/');
  }

  static byte[] write(Blueprint blueprint) {
    return new ClassFileWriter(blueprint).write();
  }

  private byte[] write() {
    String[] interfaces =
        blueprint.implemented == null ? null : new String[] {name(blueprint.implemented)};
    out.visit(
        V1_8,
        ACC_PUBLIC | ACC_FINAL | ACC_SUPER | ACC_SYNTHETIC,
        self,
        blueprint.signature,
        name(blueprint.superclass),
        interfaces);
    out.visitField(
        ACC_PUBLIC | ACC_STATIC | ACC_SYNTHETIC, Blueprint.METHODS, METHODS_TYPE, null, null);
    out.visitField(
        ACC_PUBLIC | ACC_FINAL | ACC_SYNTHETIC, Blueprint.HANDLER, HANDLER_TYPE, null, null);
    blueprint.constructors.forEach(this::constructor);
    for (int i = 0; i < blueprint.overrides.size(); i++) {
      override(blueprint.overrides.get(i), i);
    }
    blueprint.accessors.forEach(this::accessor);
    return out.toByteArray();
  }

  private void constructor(Constructor<?> inherited) {
    MethodVisitor code =
        begin(ACC_PUBLIC, "<init>", void.class, Blueprint.parametersFor(inherited));
    code.visitVarInsn(ALOAD, 0);
    int handler = load(code, inherited.getParameterTypes());
    code.visitVarInsn(ALOAD, 0);
    code.visitVarInsn(ALOAD, handler);
    code.visitFieldInsn(PUTFIELD, self, Blueprint.HANDLER, HANDLER_TYPE);
    code.visitMethodInsn(
        INVOKESPECIAL,
        name(blueprint.superclass),
        "<init>",
        Type.getConstructorDescriptor(inherited),
        false);
    end(code, void.class);
  }

  private void override(Method method, int index) {
    Class<?>[] parameters = method.getParameterTypes();
    Class<?> returns = method.getReturnType();
    MethodVisitor code = begin(ACC_PUBLIC, method.getName(), returns, parameters);
    code.visitVarInsn(ALOAD, 0);
    code.visitFieldInsn(GETFIELD, self, Blueprint.HANDLER, HANDLER_TYPE);
    code.visitVarInsn(ALOAD, 0);
    code.visitFieldInsn(GETSTATIC, self, Blueprint.METHODS, METHODS_TYPE);
    code.visitIntInsn(SIPUSH, index);
    code.visitInsn(AALOAD);
    code.visitIntInsn(SIPUSH, parameters.length);
    code.visitTypeInsn(ANEWARRAY, name(Object.class));
    for (int i = 0, slot = 1; i < parameters.length; i++) {
      Type type = Type.getType(parameters[i]);
      code.visitInsn(DUP);
      code.visitIntInsn(SIPUSH, i);
      code.visitVarInsn(type.getOpcode(ILOAD), slot);
      if (parameters[i].isPrimitive()) {
        Class<?> box = Numbers.boxed(parameters[i]);
        code.visitMethodInsn(
            INVOKESTATIC,
            name(box),
            "valueOf",
            Blueprint.methodDescriptor(box, parameters[i]),
            false);
      }
      code.visitInsn(AASTORE);
      slot += type.getSize();
    }
    code.visitMethodInsn(
        INVOKEINTERFACE,
        name(InvocationHandler.class),
        "invoke",
        Blueprint.methodDescriptor(Object.class, Object.class, Method.class, Object[].class),
        true);
    if (returns != void.class) {
      String box = name(Numbers.boxed(returns));
      code.visitTypeInsn(CHECKCAST, box);
      if (returns.isPrimitive()) {
        code.visitMethodInsn(
            INVOKEVIRTUAL,
            box,
            returns.getName() + "Value",
            Blueprint.methodDescriptor(returns),
            false);
      }
    }
    end(code, returns);
  }

  private void accessor(Blueprint.Accessor accessor) {
    Member member = accessor.member;
    Class<?> owner = blueprint.ownerOf(member);
    boolean isStatic = Access.isStatic(member);
    MethodVisitor code =
        begin(ACC_PUBLIC | ACC_SYNTHETIC, accessor.name, accessor.returns, accessor.parameters);
    if (!isStatic) {
      code.visitVarInsn(ALOAD, 0);
    }
    load(code, accessor.parameters);
    if (member instanceof Method) {
      code.visitMethodInsn(
          isStatic ? INVOKESTATIC : INVOKESPECIAL,
          name(owner),
          member.getName(),
          Type.getMethodDescriptor((Method) member),
          owner.isInterface());
    } else {
      int get = isStatic ? GETSTATIC : GETFIELD;
      int put = isStatic ? PUTSTATIC : PUTFIELD;
      code.visitFieldInsn(
          accessor.isSetter ? put : get,
          name(owner),
          member.getName(),
          Type.getDescriptor(((Field) member).getType()));
    }
    end(code, accessor.returns);
  }

  private MethodVisitor begin(int access, String name, Class<?> returns, Class<?>[] parameters) {
    return out.visitMethod(
        access, name, Blueprint.methodDescriptor(returns, parameters), null, null);
  }

  /** Pushes the parameters, and gives the slot after them. */
  private static int load(MethodVisitor code, Class<?>[] parameters) {
    int slot = 1;
    for (Class<?> parameter : parameters) {
      code.visitVarInsn(Type.getType(parameter).getOpcode(ILOAD), slot);
      slot += Type.getType(parameter).getSize();
    }
    return slot;
  }

  private static void end(MethodVisitor code, Class<?> returns) {
    code.visitInsn(Type.getType(returns).getOpcode(IRETURN));
    code.visitMaxs(0, 0);
  }

  private static String name(Class<?> type) {
    return Type.getInternalName(type);
  }
}
