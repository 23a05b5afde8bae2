package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.FunctionValue;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/**
 * Something that becomes an interface or an abstract class where one is asked for: a client's
 * function or object of functions, a stream's emitter, or a completion.
 *
 * <p>It and its proxies refer to each other, so it lives exactly as long as native code holds one.
 */
public abstract class Callback extends FunctionValue {
  /** What interfaces a callback can be. */
  protected enum Shape {
    /** Any with a single method. */
    FUNCTION,
    /** Any that has all its names. */
    METHODS,
    /** Any at all. */
    LISTENER
  }

  private static final Set<String> NATIVE =
      new HashSet<>(Arrays.asList("equals", "hashCode", "toString"));

  final Shape shape;
  private final List<Implementation> implementations = new ArrayList<>(1);

  /** The instance that it stands for as each abstract class. */
  private final Map<Class<?>, Object> extensions = new ConcurrentHashMap<>(0);

  private volatile int arity = -1;
  private volatile Set<String> methods;

  protected Callback(Shape shape) {
    this.shape = shape;
  }

  /**
   * Handles a call from native code.
   *
   * @param isNamed whether the method is one of several, so that its name matters
   */
  protected abstract Object call(Signature method, boolean isNamed, Object[] args);

  /** Whether nobody is left to answer it, so that an inherited method should run instead. */
  protected boolean isGone() {
    return false;
  }

  /** Throws a {@link Mismatch} if it is a function that cannot be this method. */
  protected void checkCanBe(Signature method) {}

  /** The callback that a call of this method ends at. */
  Callback functionFor(String method) {
    return this;
  }

  /** Sets what the client said of it most recently: an object may have gained a function. */
  protected final void declare(int parameters, Set<String> names) {
    arity = parameters;
    methods = names == null ? Collections.emptySet() : names;
  }

  /** What handles the calls of this callback as an interface. */
  public final InvocationHandler handlerAs(Class<?> type) {
    return Implementation.behind(as(type));
  }

  /** This callback as an interface. An exposed object may have other functions besides. */
  public final <T> T as(Class<T> type) {
    try {
      if (shape != Shape.METHODS) {
        checkFits(type);
      }
    } catch (Mismatch mismatch) {
      throw new CallbackException(Code.BAD_ARGUMENT, mismatch.explain("The client's object"));
    }
    return type.cast(implement(Policy.NONE, type));
  }

  @Override
  public final String kind() {
    return shape == Shape.METHODS ? "object of functions" : "function";
  }

  final void checkFits(Class<?> type) {
    if (!type.isInterface()) {
      checkIsFunction();
      String advice =
          type == Object.class && shape != Shape.METHODS
              ? ". Say which it should be, as in cast('java.lang.Runnable', callback)"
              : Modifier.isFinal(type.getModifiers()) || type == Object.class
                  ? ""
                  : ". Make a subclass of it";
      throw new Mismatch(
          "a callback can only be an interface or an abstract class, and "
              + Types.name(type)
              + " is neither"
              + advice);
    }
    Members members = Members.of(type);
    if (shape == Shape.FUNCTION && members.functionalMethod() == null) {
      throw new Mismatch(
          "a function can only be a single-method interface. For "
              + Types.name(type)
              + ", pass an object of functions");
    } else if (shape == Shape.FUNCTION) {
      checkCanBe(members.functionalMethod());
    } else if (shape == Shape.METHODS) {
      for (String name : methods) {
        if (!NATIVE.contains(name) && !isInstanceMethod(members, name)) {
          Set<String> known =
              members.allMethods().stream()
                  .filter(each -> !each.isStatic() && each.member.getDeclaringClass().isInterface())
                  .map(Signature::name)
                  .collect(Collectors.toSet());
          throw new Mismatch(
              Types.name(type)
                  + " has no method "
                  + name
                  + "."
                  + Suggestions.nearOrAll(name, known));
        }
      }
    }
  }

  /** Breaks ties between interfaces, lowest first: by arity, then for one that returns a value. */
  final int distance(Class<?> type) {
    Signature method = Members.of(type).functionalMethod();
    if (shape == Shape.METHODS) {
      return 0;
    } else if (method == null) {
      return Integer.MAX_VALUE;
    }
    // A function may ignore arguments, but one that declares more than it gets is a poor match.
    int spare = arity < 0 ? 0 : method.erased.length - arity;
    int mismatch = spare == 0 ? 0 : spare > 0 ? 1 : 2;
    // An emitter or a completion has no value to return.
    return 2 * mismatch + (method.isVoid() == (methods != null) ? 1 : 0);
  }

  /** The one proxy for an interface. Only a use that needs other return types gets a second. */
  final Object implement(Policy policy, Type type) {
    policy.checkImplementable(Types.erase(type));
    synchronized (implementations) {
      for (Implementation known : implementations) {
        if (known.serves(type)) {
          return known.proxy;
        }
      }
      Implementation made = new Implementation(this, type);
      implementations.add(made);
      return made.proxy;
    }
  }

  /** The one instance for an abstract class, so that what was registered can be unregistered. */
  final Object extend(Scope scope, Type type) {
    Class<?> erased = Types.erase(type);
    if (!extensions.containsKey(erased)) {
      extensions.putIfAbsent(erased, Extension.standFor(scope, this, type));
    }
    return extensions.get(erased);
  }

  final Set<String> names() {
    return methods;
  }

  /** Whether a call goes to this callback, rather than to a default method or to nothing. */
  final boolean handles(Signature method, boolean isFunctional) {
    if (shape == Shape.METHODS) {
      return methods.contains(method.name());
    }
    // A listener's optional methods are defaults that do nothing, and those are events too.
    return method.isAbstract() || !isFunctional && method.isVoid() && !method.member.isSynthetic();
  }

  final Object dispatch(Signature method, boolean isFunctional, Object[] args) {
    return call(method, shape == Shape.METHODS || !isFunctional, args);
  }

  final void checkIsFunction() {
    try {
      checkIsObject();
    } catch (Failure onlyName) {
      throw new Mismatch(onlyName.getMessage()).asUnknownKey();
    }
  }

  private static boolean isInstanceMethod(Members members, String name) {
    Overloads overloads = members.methods(name);
    return overloads != null
            && overloads.statics != overloads
            && !Members.of(Object.class).has(name)
        || overloads != null && overloads.signatures.stream().anyMatch(Signature::isAbstract);
  }
}
