package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.subclass.Slot;
import dev.farcall.internal.reflect.subclass.Subclass;
import dev.farcall.internal.reflect.subclass.Supertype;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.HashMap;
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
    // Kotlin has no checked exceptions, so its callers catch what a Proxy would have wrapped.
    boolean avoidsProxy = kotlin != null && !Platform.runsDex() && Access.isPublic(erased);
    try {
      this.proxy = avoidsProxy ? generate() : newProxy();
    } catch (IllegalArgumentException sealed) {
      throw new Mismatch(
          "a callback cannot implement " + Types.name(erased) + ": " + sealed.getMessage());
    }
  }

  /** The implementation behind an object, or null if it is not a callback's. */
  static Implementation behind(Object object) {
    Object handler =
        Proxy.isProxyClass(object.getClass())
            ? Proxy.getInvocationHandler(object)
            : Subclass.handlerOf(object);
    return handler instanceof Implementation ? (Implementation) handler : null;
  }

  /** An answer as the method's result. Kotlin's void is an object. */
  static Object orUnit(Signature method, Object answer) throws ReflectiveOperationException {
    return Types.isUnit(method.returns) && answer == null ? Types.unit(method.returns) : answer;
  }

  /** A Proxy needs every class that the interface names, where a Java lambda does not. */
  private Object newProxy() {
    try {
      return Proxy.newProxyInstance(erased.getClassLoader(), new Class<?>[] {erased}, this);
    } catch (NoClassDefFoundError missing) {
      return generate();
    }
  }

  /** An object that forwards the same methods as a Proxy would. */
  private Object generate() {
    Supertype supertype = Supertype.of(erased);
    Map<Slot, String> all = new HashMap<>();
    for (Slot slot : supertype.overridable()) {
      if (Modifier.isPublic(slot.signature.member.getModifiers())) {
        all.put(slot, slot.signature.name());
      }
    }
    try {
      return supertype
          .subclass(all)
          .create(supertype.constructors.signatures.get(0), NO_ARGS, this);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  /** Whether this proxy returns what the same interface with other type arguments needs. */
  boolean serves(Type wanted) {
    if (Types.erase(wanted) != erased) {
      return false;
    }
    if (wanted == type || wanted instanceof Class) {
      return true;
    }
    for (Method method : Members.of(erased).genericResults()) {
      if (!answersFor(signature(method), signature(method, wanted))) {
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
    return orUnit(signature, answer(self, method, signature, args));
  }

  private Object answer(Object self, Method method, Signature signature, Object[] args)
      throws Throwable {
    if (callback.handles(signature, isFunctional)) {
      // A suspend function's continuation is left out: it may as well return its answer.
      int count = signature.erased.length;
      return callback.dispatch(
          signature, isFunctional, count == args.length ? args : Arrays.copyOf(args, count));
    }
    Subclass generated = Subclass.of(self);
    if (generated != null && !generated.forward(method).slot.isRequired()) {
      return generated.callInherited(generated.forward(method), self, args);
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
    Implementation other = args[0] == null ? null : behind(args[0]);
    return other != null && other.callback == callback && other.erased == erased;
  }
}
