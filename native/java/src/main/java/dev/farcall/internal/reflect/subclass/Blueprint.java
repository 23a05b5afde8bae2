package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A subclass to generate, in terms that a class file and a dex file share. It has the shape of a
 * {@link java.lang.reflect.Proxy}, and names nothing of this library, so any loader can hold it:
 *
 * <pre>{@code
 * public final class Sub extends Base {
 *   public static Method[] methods;
 *   public final InvocationHandler handler;
 *
 *   // The handler is set first, because Base's constructor may call an override.
 *   public Sub(int a, InvocationHandler h) { handler = h; super(a); }
 *
 *   public int size(long b) { return (Integer) handler.invoke(this, methods[0], new Object[] {b}); }
 *
 *   // One for each inherited method that it overrides, and for each protected member.
 *   public int access$0(long b) { return super.size(b); }
 * }
 * }</pre>
 *
 * No method has a branch, so neither form needs stack maps or an instruction of variable size.
 */
final class Blueprint {
  static final String METHODS = "farcall$methods";
  static final String HANDLER = "farcall$handler";

  final String name;
  final Class<?> superclass;

  /** The interface that it implements, or null. */
  final Class<?> implemented;

  /** Its supertypes with their type arguments, as a Signature attribute; or null. */
  final String signature;

  final List<Constructor<?>> constructors;
  final List<Method> overrides = new ArrayList<>();
  final List<Accessor> accessors = new ArrayList<>();

  Blueprint(String name, Type parent, List<Constructor<?>> constructors) {
    Class<?> erased = Types.erase(parent);
    this.name = name;
    this.superclass = erased.isInterface() ? Object.class : erased;
    this.implemented = erased.isInterface() ? erased : null;
    this.signature =
        parent instanceof Class
            ? null
            : (implemented == null ? "" : descriptor(Object.class)) + signatureOf(parent);
    this.constructors = constructors;
  }

  Accessor addAccessor(Member member, boolean isSetter) {
    Accessor accessor = new Accessor("access$" + accessors.size(), member, isSetter);
    accessors.add(accessor);
    return accessor;
  }

  /** The direct supertype through which an inherited member is named. */
  Class<?> ownerOf(Member member) {
    return implemented == null || member.getDeclaringClass() == Object.class
        ? superclass
        : implemented;
  }

  /** The parameters of the constructor that calls this inherited one. */
  static Class<?>[] parametersFor(Constructor<?> inherited) {
    Class<?>[] own = inherited.getParameterTypes();
    Class<?>[] all = Arrays.copyOf(own, own.length + 1);
    all[own.length] = InvocationHandler.class;
    return all;
  }

  static String descriptor(Class<?> type) {
    return type == void.class
        ? "V"
        : Array.newInstance(type, 0).getClass().getName().substring(1).replace('.', '/');
  }

  static String methodDescriptor(Class<?> returns, Class<?>... parameters) {
    return Arrays.stream(parameters)
            .map(Blueprint::descriptor)
            .collect(Collectors.joining("", "(", ")"))
        + descriptor(returns);
  }

  /** A variable or wildcard is written as its erasure, since the subclass declares none. */
  static String signatureOf(Type type) {
    if (type instanceof GenericArrayType) {
      return "[" + signatureOf(Types.component(type));
    }
    String erased = descriptor(Types.erase(type));
    if (!(type instanceof ParameterizedType)
        || ((ParameterizedType) type).getActualTypeArguments().length == 0) {
      return erased;
    }
    return Arrays.stream(((ParameterizedType) type).getActualTypeArguments())
        .map(Blueprint::signatureOf)
        .collect(Collectors.joining("", erased.replace(';', '<'), ">;"));
  }

  /** A public method that calls an inherited method, or reads or sets an inherited field. */
  static final class Accessor {
    final String name;
    final Member member;
    final boolean isSetter;
    final Class<?> returns;
    final Class<?>[] parameters;

    private Accessor(String name, Member member, boolean isSetter) {
      this.name = name;
      this.member = member;
      this.isSetter = isSetter;
      if (member instanceof Method) {
        returns = ((Method) member).getReturnType();
        parameters = ((Method) member).getParameterTypes();
      } else {
        Class<?> type = ((Field) member).getType();
        returns = isSetter ? void.class : type;
        parameters = isSetter ? new Class<?>[] {type} : new Class<?>[0];
      }
    }
  }
}
