package dev.farcall.internal.reflect.invoke;

import dev.farcall.internal.reflect.types.ClassFile;
import dev.farcall.internal.reflect.types.Declarations;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Reads parameters' names from class files. Reflection knows only those that {@code -parameters}
 * kept, while most libraries have them in their debugging tables.
 */
final class ParameterNames {
  /** For each class that has been read, the names by method name and descriptor. */
  private final Map<Class<?>, Map<String, String[]>> classes = new HashMap<>();

  /** The names of all of a method's or constructor's parameters, or null. */
  String[] of(Member member) {
    String key =
        member instanceof Method
            ? member.getName() + Type.getMethodDescriptor((Method) member)
            : "<init>" + Type.getConstructorDescriptor((Constructor<?>) member);
    String[] names =
        classes.computeIfAbsent(Declarations.owner(member), ParameterNames::read).get(key);
    return names == null || Arrays.asList(names).contains(null) ? null : names;
  }

  private static Map<String, String[]> read(Class<?> type) {
    Map<String, String[]> methods = new HashMap<>();
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String descriptor, String signature, String[] exceptions) {
            Collector collector = new Collector(access, descriptor);
            methods.put(name + descriptor, collector.names);
            return collector;
          }
        };
    try {
      ClassReader file = ClassFile.of(type);
      if (file != null) {
        file.accept(visitor, ClassReader.SKIP_FRAMES);
      }
    } catch (IOException | IllegalArgumentException unreadable) {
      methods.clear();
    }
    return methods;
  }

  private static final class Collector extends MethodVisitor {
    final String[] names;

    /** The local variable that holds each parameter. A long or a double takes two. */
    private final int[] slots;

    private int listed;

    Collector(int access, String descriptor) {
      super(Opcodes.ASM9);
      Type[] parameters = Type.getArgumentTypes(descriptor);
      names = new String[parameters.length];
      slots = new int[parameters.length];
      int slot = (access & Opcodes.ACC_STATIC) == 0 ? 1 : 0;
      for (int i = 0; i < parameters.length; i++) {
        slots[i] = slot;
        slot += parameters[i].getSize();
      }
    }

    @Override
    public void visitParameter(String name, int access) {
      name(listed++, name);
    }

    @Override
    public void visitLocalVariable(
        String name, String descriptor, String signature, Label start, Label end, int slot) {
      name(Arrays.binarySearch(slots, slot), name);
    }

    private void name(int index, String name) {
      if (index >= 0 && index < names.length && names[index] == null) {
        names[index] = name;
      }
    }
  }
}
