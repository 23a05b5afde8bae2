package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;

/** Reaches Kotlin's libraries by name, through the loader of a class that uses them. */
final class KotlinRuntime {
  private KotlinRuntime() {}

  static Class<?> load(Class<?> user, String name) throws ClassNotFoundException {
    return Class.forName(name, false, user.getClassLoader());
  }

  static Object unit(Class<?> user) throws ReflectiveOperationException {
    return Types.unit(load(user, "kotlin.Unit"));
  }

  /** A proxy for one of Kotlin's interfaces. Object's methods never reach the handler. */
  static Object implement(Class<?> type, InvocationHandler handler) {
    return Proxy.newProxyInstance(
        type.getClassLoader(),
        new Class<?>[] {type},
        (self, method, args) -> {
          if (method.getDeclaringClass() != Object.class) {
            return handler.invoke(self, method, args);
          }
          return method.getName().equals("equals") ? self == args[0] : method.invoke(handler, args);
        });
  }
}
