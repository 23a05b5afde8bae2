package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Numbers;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** One method of a {@link Blueprint} in Dalvik's instructions. */
final class DexMethod {
  static final int PUBLIC = 0x1;
  static final int SYNTHETIC = 0x1000;
  private static final int CONSTRUCTOR = 0x10000;

  private static final int MOVE_OBJECT_FROM16 = 0x08;
  private static final int MOVE_RESULT = 0x0a;
  private static final int RETURN_VOID = 0x0e;
  private static final int RETURN = 0x0f;
  private static final int CONST_16 = 0x13;
  private static final int CHECK_CAST = 0x1f;
  private static final int NEW_ARRAY = 0x23;
  private static final int AGET_OBJECT = 0x46;
  private static final int APUT_OBJECT = 0x4d;
  private static final int IGET = 0x52;
  private static final int IPUT = 0x59;
  private static final int SGET = 0x60;
  private static final int SPUT = 0x67;
  private static final int INVOKE_VIRTUAL_RANGE = 0x74;
  private static final int INVOKE_SUPER_RANGE = 0x75;
  private static final int INVOKE_DIRECT_RANGE = 0x76;
  private static final int INVOKE_STATIC_RANGE = 0x77;
  private static final int INVOKE_INTERFACE_RANGE = 0x78;

  // The first four registers are the operands of InvocationHandler.invoke. The arguments come last.
  private static final int VALUE = 0;
  private static final int SELF = 1;
  private static final int METHOD = 2;
  private static final int ARRAY = 3;
  private static final int INDEX = 4;
  private static final int ITEM = 5;
  private static final int THIS = 6;

  final int id;
  final int access;

  private final DexIds ids;
  private final String self;
  private final int ins;
  private final List<Integer> units = new ArrayList<>();

  private DexMethod(
      DexIds ids, String self, int access, String name, Class<?> returns, Class<?>[] parameters) {
    this.ids = ids;
    this.self = self;
    this.access = access;
    this.id = ids.method(self, name, returns, parameters);
    this.ins = 1 + Arrays.stream(parameters).mapToInt(DexMethod::width).sum();
  }

  static DexMethod constructor(
      DexIds ids, String self, Class<?> superclass, Constructor<?> inherited) {
    DexMethod code =
        new DexMethod(
            ids,
            self,
            PUBLIC | CONSTRUCTOR,
            "<init>",
            void.class,
            Blueprint.parametersFor(inherited));
    code.emit(MOVE_OBJECT_FROM16, SELF, THIS);
    code.emit(MOVE_OBJECT_FROM16, VALUE, THIS + code.ins - 1);
    code.instanceField(IPUT, VALUE, SELF, self, Blueprint.HANDLER, InvocationHandler.class);
    code.invoke(
        INVOKE_DIRECT_RANGE, THIS, superclass, "<init>", void.class, inherited.getParameterTypes());
    return code.end(void.class);
  }

  static DexMethod override(DexIds ids, String self, Method method, int index) {
    Class<?>[] parameters = method.getParameterTypes();
    Class<?> returns = method.getReturnType();
    DexMethod code = new DexMethod(ids, self, PUBLIC, method.getName(), returns, parameters);
    code.gather(parameters);
    code.emit(MOVE_OBJECT_FROM16, SELF, THIS);
    code.instanceField(IGET, VALUE, SELF, self, Blueprint.HANDLER, InvocationHandler.class);
    code.staticField(SGET, METHOD, self, Blueprint.METHODS, Method[].class);
    code.emit(CONST_16, INDEX, index);
    code.emit(AGET_OBJECT, METHOD, METHOD | INDEX << 8);
    code.invoke(
        INVOKE_INTERFACE_RANGE,
        VALUE,
        InvocationHandler.class,
        "invoke",
        Object.class,
        Object.class,
        Method.class,
        Object[].class);
    if (returns != void.class) {
      Class<?> box = Numbers.boxed(returns);
      code.moveResult(VALUE, box);
      code.emit(CHECK_CAST, VALUE, ids.type(box));
      if (returns.isPrimitive()) {
        code.invoke(INVOKE_VIRTUAL_RANGE, VALUE, box, returns.getName() + "Value", returns);
        code.moveResult(VALUE, returns);
      }
    }
    return code.end(returns);
  }

  static DexMethod accessor(DexIds ids, String self, Class<?> owner, Blueprint.Accessor accessor) {
    DexMethod code =
        new DexMethod(
            ids, self, PUBLIC | SYNTHETIC, accessor.name, accessor.returns, accessor.parameters);
    String name = accessor.member.getName();
    boolean isStatic = Access.isStatic(accessor.member);
    if (accessor.member instanceof Method) {
      code.invoke(
          isStatic ? INVOKE_STATIC_RANGE : INVOKE_SUPER_RANGE,
          isStatic ? THIS + 1 : THIS,
          owner,
          name,
          accessor.returns,
          accessor.parameters);
      code.moveResult(VALUE, accessor.returns);
      return code.end(accessor.returns);
    }
    Class<?> type = ((Field) accessor.member).getType();
    int value = accessor.isSetter ? THIS + 1 : VALUE;
    if (isStatic) {
      code.staticField(
          accessor.isSetter ? SPUT : SGET, value, Blueprint.descriptor(owner), name, type);
    } else {
      code.instanceField(
          accessor.isSetter ? IPUT : IGET, value, THIS, Blueprint.descriptor(owner), name, type);
    }
    return code.end(accessor.returns);
  }

  /** Writes its code_item, which has no try blocks and no debug information. */
  void writeTo(DexBuffer out) {
    out.u2(THIS + ins).u2(ins).u2(Math.max(ins, ARRAY + 1)).u2(0).u4(0).u4(units.size());
    units.forEach(out::u2);
  }

  /** Boxes the arguments into an Object[]. */
  private void gather(Class<?>[] parameters) {
    emit(CONST_16, INDEX, parameters.length);
    emit(NEW_ARRAY, ARRAY | INDEX << 4, ids.type(Object[].class));
    for (int i = 0, register = THIS + 1; i < parameters.length; i++) {
      if (parameters[i].isPrimitive()) {
        Class<?> box = Numbers.boxed(parameters[i]);
        invoke(INVOKE_STATIC_RANGE, register, box, "valueOf", box, parameters[i]);
        moveResult(ITEM, box);
      } else {
        emit(MOVE_OBJECT_FROM16, ITEM, register);
      }
      emit(CONST_16, INDEX, i);
      emit(APUT_OBJECT, ITEM, ARRAY | INDEX << 8);
      register += width(parameters[i]);
    }
  }

  private void invoke(
      int opcode,
      int first,
      Class<?> owner,
      String name,
      Class<?> returns,
      Class<?>... parameters) {
    int count =
        (opcode == INVOKE_STATIC_RANGE ? 0 : 1)
            + Arrays.stream(parameters).mapToInt(DexMethod::width).sum();
    emit(
        opcode,
        count,
        ids.method(Blueprint.descriptor(owner), name, returns, parameters),
        count == 0 ? 0 : first);
  }

  private void instanceField(
      int family, int value, int object, String owner, String name, Class<?> type) {
    emit(family + fieldForm(type), value | object << 4, ids.field(owner, name, type));
  }

  private void staticField(int family, int value, String owner, String name, Class<?> type) {
    emit(family + fieldForm(type), value, ids.field(owner, name, type));
  }

  private void moveResult(int register, Class<?> type) {
    if (type != void.class) {
      emit(MOVE_RESULT + form(type), register);
    }
  }

  private DexMethod end(Class<?> returns) {
    emit(returns == void.class ? RETURN_VOID : RETURN + form(returns), VALUE);
    return this;
  }

  private void emit(int opcode, int highByte, Integer... more) {
    units.add(opcode | highByte << 8);
    Collections.addAll(units, more);
  }

  /** Opcodes come in families: plain, wide, object. */
  private static int form(Class<?> type) {
    return type.isPrimitive() ? width(type) - 1 : 2;
  }

  /** Those for fields go on with the narrow types. */
  private static int fieldForm(Class<?> type) {
    int narrow = Arrays.asList(boolean.class, byte.class, char.class, short.class).indexOf(type);
    return narrow < 0 ? form(type) : 3 + narrow;
  }

  private static int width(Class<?> type) {
    return type == long.class || type == double.class ? 2 : 1;
  }
}
