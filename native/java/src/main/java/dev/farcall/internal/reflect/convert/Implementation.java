package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A callback as one interface: the proxy, and what its methods do. */
final class Implementation implements InvocationHandler {
  private static final Object[] NO_ARGS = {};

  final Object proxy;

  private final Callback callback;
  private final Type type;
  private final Class<?> erased;
  private final boolean isFunctional;
  private final KotlinSupport.View kotlin;
  private final Map<Method, Signature> signatures = new ConcurrentHashMap<>(2);

  Implementation(Callback callback, Type type) {
    this.callback = callback;
    this.type = type;
    this.erased = Types.erase(type);
    this.isFunctional = Members.of(erased).functionalMethod() != null;
    this.kotlin = Members.of(erased).kotlin;
    try {
      this.proxy = Proxy.newProxyInstance(erased.getClassLoader(), new Class<?>[] {erased}, this);
    } catch (IllegalArgumentException sealed) {
      throw new Mismatch(
          "a callback cannot implement " + Types.name(erased) + ": " + sealed.getMessage());
    }
  }

  /** Whether this proxy returns what the same interface with other type arguments needs. */
  boolean serves(Type wanted) {
    if (Types.erase(wanted) != erased) {
      return false;
    }
    for (Method method :
        wanted == type || wanted instanceof Class ? new Method[0] : erased.getMethods()) {
      if (!Access.isStatic(method)
          && method.getGenericReturnType() instanceof TypeVariable
          && !answersFor(signature(method), signature(method, wanted))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Object invoke(Object self, Method method, Object[] given) throws Throwable {
    Object[] args = given == null ? NO_ARGS : given;
    if (method.getDeclaringClass() == Object.class) {
      return objectMethod(method.getName(), args);
    }
    Signature signature = signature(method);
    Object answer = answer(self, method, signature, args);
    return Types.isUnit(signature.returns) && answer == null
        ? Types.unit(signature.returns)
        : answer;
  }

  private Object answer(Object self, Method method, Signature signature, Object[] args)
      throws Throwable {
    if (callback.handles(signature, isFunctional)) {
      // A suspend function's continuation is left out: it may as well return its answer.
      int count = signature.erased.length;
      return callback.dispatch(
          signature, isFunctional, count == args.length ? args : Arrays.copyOf(args, count));
    }
    Method body = kotlin == null ? null : kotlin.bodyOf(method);
    if (body != null || method.isDefault()) {
      try {
        return body == null
            ? Platform.invokeDefault(self, method, args)
            : kotlin.callBody(body, self, args);
      } catch (InvocationTargetException thrown) {
        throw thrown.getCause();
      }
    } else if (signature.isVoid()) {
      return null;
    }
    throw new UnsupportedOperationException(
        "The callback has no function for " + signature + ", which must return a value.");
  }

  private Signature signature(Method method) {
    return signatures.computeIfAbsent(method, key -> signature(key, type));
  }

  private Signature signature(Method method, Type context) {
    Signature compiled = new Signature(method, context);
    return kotlin == null ? compiled : kotlin.asWritten(compiled);
  }

  private static boolean answersFor(Signature mine, Signature wanted) {
    return wanted.returns.isAssignableFrom(mine.returns)
        && mine.erased.length == wanted.erased.length
        && Types.isUnit(mine.returns) == Types.isUnit(wanted.returns);
  }

  private Object objectMethod(String name, Object[] args) {
    if (name.equals("hashCode")) {
      return System.identityHashCode(callback);
    } else if (name.equals("toString")) {
      return Types.name(erased) + " (a farcall callback)";
    }
    Object other =
        args[0] != null && Proxy.isProxyClass(args[0].getClass())
            ? Proxy.getInvocationHandler(args[0])
            : null;
    return other instanceof Implementation
        && ((Implementation) other).callback == callback
        && ((Implementation) other).erased == erased;
  }
}
