package dev.farcall.reflect;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;

/** A signature that can take a list of arguments, and how well each fits. */
final class Choice {
  final Signature signature;

  /** Whether the trailing arguments are gathered into the varargs array. */
  final boolean spread;

  final Fit[] fits;

  /** The latest answer of {@link #through}, and the type that it was for. */
  private volatile Map.Entry<Type, Choice> latest;

  private Choice(Signature signature, boolean spread, Fit[] fits) {
    this.signature = signature;
    this.spread = spread;
    this.fits = fits;
  }

  static boolean takesCount(Signature signature, boolean spread, int count) {
    int declared = signature.erased.length;
    return spread ? signature.isVariadic && count >= declared - 1 : count == declared;
  }

  /** The choice of this signature, or null if it cannot take the arguments. Runs no native code. */
  static Choice attempt(Scope scope, Signature signature, boolean spread, Typed[] args) {
    if (!takesCount(signature, spread, args.length)) {
      return null;
    }
    Fit[] fits = new Fit[args.length];
    try {
      for (int i = 0; i < args.length; i++) {
        fits[i] = Conversions.fit(scope, args[i], signature.parameter(i, spread));
      }
    } catch (Mismatch mismatch) {
      return null;
    }
    return new Choice(signature, spread, fits);
  }

  /**
   * The same method as the receiver's declared type sees it. The runtime class of a {@code
   * List<Long>} would take an Integer, and the app would then fail far from the call that put it
   * in.
   */
  Choice through(Type declared) {
    Map.Entry<Type, Choice> known = latest;
    if (known != null && known.getKey() == declared) {
      return known.getValue();
    }
    Choice choice = this;
    Overloads overloads = Members.of(Types.erase(declared)).methods(signature.name());
    for (Signature same :
        overloads == null ? Collections.<Signature>emptyList() : overloads.signatures) {
      if (!same.isStatic()
          && Arrays.equals(same.erased, signature.erased)
          && arity(same) == arity(signature)) {
        choice = new Choice(signature.through((Method) same.member, declared), spread, fits);
      }
    }
    latest = new AbstractMap.SimpleImmutableEntry<>(declared, choice);
    return choice;
  }

  Fit worstFit() {
    Fit worst = Fit.DIRECT;
    for (Fit fit : fits) {
      worst = fit.isWithin(worst) ? worst : fit;
    }
    return worst;
  }

  /** Whether it needs no conversion beyond Java's own. */
  boolean isJavacs() {
    return worstFit().isWithin(Fit.BOXED);
  }

  Class<?> parameter(int index) {
    return Types.erase(signature.parameter(index, spread));
  }

  Typed call(Scope scope, Object receiver, Typed[] args) throws ReflectiveOperationException {
    Object[] arguments = new Object[signature.erased.length];
    int fixed = spread ? arguments.length - 1 : arguments.length;
    if (spread) {
      arguments[fixed] = Array.newInstance(parameter(fixed), args.length - fixed);
    }
    Conversions conversions = Conversions.real(scope);
    for (int i = 0; i < args.length; i++) {
      Object argument;
      try {
        argument = conversions.convert(args[i], signature.parameter(i, spread));
      } catch (Mismatch mismatch) {
        throw mismatch.toFailure("Argument " + (i + 1) + " of " + signature);
      }
      if (i < fixed) {
        arguments[i] = argument;
      } else {
        Array.set(arguments[fixed], i - fixed, argument);
      }
    }
    return signature.result(signature.call(receiver, arguments));
  }

  /** As compiled, which for Kotlin can be more than a call passes. */
  private static int arity(Signature method) {
    return ((Method) method.member).getParameterTypes().length;
  }
}
