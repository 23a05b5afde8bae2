package dev.farcall.internal.reflect.types;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.MemberHandles;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.ClassReader;

/**
 * An empty copy of a class, without the members that name a missing class. Reflection can list the
 * copy's members, and each is used through a method handle on the real class.
 */
final class StandIn extends ClassLoader {
  private static final ClassCache<StandIn> CACHE = new ClassCache<>();

  final Class<?> real;

  private final Class<?> copy;

  /** For the name of each member that was left out, the class that it lacks. */
  private final Map<String, String> missing = new HashMap<>();

  private final Map<List<Object>, Object> handles = new ConcurrentHashMap<>();

  private StandIn(Class<?> real, ClassReader classFile) {
    super(real.getClassLoader());
    this.real = real;
    byte[] bytes = StandInWriter.write(classFile, real.getClassLoader(), missing);
    this.copy = defineClass(null, bytes, 0, bytes.length);
  }

  /** The copy of a class whose members reflection failed to list. */
  static Class<?> of(Class<?> real, NoClassDefFoundError fault) {
    StandIn known = CACHE.get(real);
    if (known != null) {
      return known.copy;
    }
    try {
      ClassReader classFile = ClassFile.of(real);
      if (classFile != null) {
        return CACHE.put(real, new StandIn(real, classFile)).copy;
      }
    } catch (IOException unreadable) {
      fault.addSuppressed(unreadable);
    }
    throw new Failure(
        Code.CLASS_NOT_FOUND,
        "Reflection cannot list the members of "
            + Types.name(real)
            + ", because one names "
            + fault.getMessage()
            + ". Add that class to the class path.",
        fault);
  }

  /** Null unless the class is such a copy. */
  static StandIn holding(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader instanceof StandIn ? (StandIn) loader : null;
  }

  static String missingClass(Class<?> real, String member) {
    StandIn known = CACHE.get(real);
    return known == null ? null : known.missing.get(member);
  }

  /** The real class's type variable for one of a copy's; and any other as it is. */
  static Type realVariable(TypeVariable<?> variable) {
    Object declaration = variable.getGenericDeclaration();
    StandIn standIn = declaration instanceof Class ? holding((Class<?>) declaration) : null;
    return standIn == null
        ? variable
        : standIn
            .real
            .getTypeParameters()[Arrays.asList(standIn.copy.getTypeParameters()).indexOf(variable)];
  }

  /** Calls a member. A field is read with no arguments, and set with one. */
  Object use(Member member, Object receiver, Object[] arguments)
      throws ReflectiveOperationException {
    boolean isSetter = member instanceof Field && arguments != null;
    List<Object> key = Arrays.asList(member, isSetter);
    if (!handles.containsKey(key)) {
      handles.put(key, MemberHandles.find(real, member, isSetter));
    }
    List<Object> all = new ArrayList<>();
    if (!Access.isStatic(member) && !(member instanceof Constructor)) {
      all.add(receiver);
    }
    if (arguments != null) {
      Collections.addAll(all, arguments);
    }
    return MemberHandles.invoke(handles.get(key), all);
  }
}
