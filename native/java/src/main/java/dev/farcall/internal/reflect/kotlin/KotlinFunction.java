package dev.farcall.internal.reflect.kotlin;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.objectweb.asm.Type;

/** A function or constructor as Kotlin's metadata records it. */
final class KotlinFunction {
  private static final int NAME = 2;
  private static final int RECEIVER_TYPE = 5;
  private static final int FUNCTION_PARAMETER = 6;
  private static final int CONSTRUCTOR_PARAMETER = 2;
  private static final int CONSTRUCTOR_FLAGS = 1;
  private static final int IS_SECONDARY = 1 << 4;
  private static final int JVM_SIGNATURE = 100;
  private static final int JVM_NAME = 1;
  private static final int JVM_DESCRIPTOR = 2;

  /** As in source; null for a constructor. */
  final String name;

  final String jvmName;
  final boolean isPrimaryConstructor;

  /** One for an extension, whose receiver comes before its parameters, and otherwise zero. */
  final int receivers;

  final List<Parameter> parameters = new ArrayList<>();

  /** At least the parameters' part of the JVM descriptor. */
  private final String descriptor;

  KotlinFunction(Protobuf message, KotlinNames names, boolean isConstructor) {
    Protobuf signature = message.message(JVM_SIGNATURE);
    name = isConstructor ? null : names.text(message, NAME);
    jvmName = signature.has(JVM_NAME) ? names.text(signature, JVM_NAME) : name;
    isPrimaryConstructor =
        isConstructor && (message.number(CONSTRUCTOR_FLAGS, 0) & IS_SECONDARY) == 0;
    receivers = !isConstructor && message.has(RECEIVER_TYPE) ? 1 : 0;
    StringJoiner usual = new StringJoiner("", "(", ")");
    if (receivers > 0) {
      usual.add(names.descriptor(message.message(RECEIVER_TYPE)));
    }
    for (Protobuf each :
        message.messages(isConstructor ? CONSTRUCTOR_PARAMETER : FUNCTION_PARAMETER)) {
      Parameter parameter = new Parameter(each, names);
      parameters.add(parameter);
      usual.add(names.descriptor(parameter.type));
    }
    descriptor =
        signature.has(JVM_DESCRIPTOR) ? names.text(signature, JVM_DESCRIPTOR) : usual.toString();
  }

  /** Whether it is compiled with just these parameters. */
  boolean takes(Class<?>[] types) {
    StringJoiner actual = new StringJoiner("", "(", ")");
    for (Class<?> type : types) {
      actual.add(Type.getDescriptor(type));
    }
    return descriptor.startsWith(actual.toString());
  }

  /** Whether the parameter at this position in the compiled method is a vararg. */
  boolean isVararg(int position) {
    int index = position - receivers;
    return index >= 0 && index < parameters.size() && parameters.get(index).isVararg;
  }

  /** One parameter. */
  static final class Parameter {
    private static final int FLAGS = 1;
    private static final int TYPE = 3;
    private static final int VARARG_TYPE = 4;
    private static final int HAS_DEFAULT = 1 << 1;

    final String name;
    final boolean hasDefault;
    final boolean isVararg;
    final Protobuf type;

    Parameter(Protobuf message, KotlinNames names) {
      name = names.text(message, NAME);
      hasDefault = (message.number(FLAGS, 0) & HAS_DEFAULT) != 0;
      isVararg = message.has(VARARG_TYPE);
      type = message.message(TYPE);
    }
  }
}
