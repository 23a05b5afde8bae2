package dev.farcall.internal.platform;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;

/** Method handles, which reach one member without resolving the types that its siblings name. */
public final class MemberHandles {
  private static final String LOOKUP = "java.lang.invoke.MethodHandles$Lookup";
  private static final String METHOD_TYPE = "java.lang.invoke.MethodType";

  private MemberHandles() {}

  /** A handle for the member of {@code owner} that has the name and types of {@code like}. */
  public static Object find(Class<?> owner, Member like, boolean isSetter)
      throws ReflectiveOperationException {
    boolean isOpen = Modifier.isPublic(like.getModifiers() & owner.getModifiers());
    Object lookup =
        isOpen
            ? Reflective.get(null, "java.lang.invoke.MethodHandles", "publicLookup")
            : Platform.privateLookup(owner);
    boolean isStatic = Modifier.isStatic(like.getModifiers());
    if (like instanceof Field) {
      String finder = (isStatic ? "findStatic" : "find") + (isSetter ? "Setter" : "Getter");
      return Reflective.find(LOOKUP, finder, Class.class, String.class, Class.class)
          .invoke(lookup, owner, like.getName(), ((Field) like).getType());
    }
    Method methodType = Reflective.find(METHOD_TYPE, "methodType", Class.class, Class[].class);
    Class<?> typeClass = methodType.getReturnType();
    if (like instanceof Constructor) {
      Object type =
          methodType.invoke(null, void.class, ((Constructor<?>) like).getParameterTypes());
      return Reflective.find(LOOKUP, "findConstructor", Class.class, typeClass)
          .invoke(lookup, owner, type);
    }
    Method method = (Method) like;
    Object type = methodType.invoke(null, method.getReturnType(), method.getParameterTypes());
    return Reflective.find(
            LOOKUP, isStatic ? "findStatic" : "findVirtual", Class.class, String.class, typeClass)
        .invoke(lookup, owner, like.getName(), type);
  }

  /**
   * Calls a handle with exactly its parameters.
   *
   * @throws InvocationTargetException with what it threw
   */
  public static Object invoke(Object handle, List<?> args) throws ReflectiveOperationException {
    String type = "java.lang.invoke.MethodHandle";
    return Reflective.find(type, "invokeWithArguments", List.class)
        .invoke(Reflective.get(handle, type, "asFixedArity"), args);
  }
}
