package dev.farcall.internal.reflect.members;

import dev.farcall.internal.reflect.types.Fit;
import dev.farcall.internal.reflect.types.Types;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;

/** A signature that can take a list of arguments, and how well each fits. */
public final class Choice {
  public final Signature signature;

  /** Whether the trailing arguments are gathered into the varargs array. */
  public final boolean spread;

  public final Fit[] fits;

  /**
   * The latest answer of {@link #through}, and the type that it was for, which may be a plugin's.
   */
  private volatile Reference<Map.Entry<Type, Choice>> latest;

  public Choice(Signature signature, boolean spread, Fit[] fits) {
    this.signature = signature;
    this.spread = spread;
    this.fits = fits;
  }

  public static boolean takesCount(Signature signature, boolean spread, int count) {
    int declared = signature.erased.length;
    return spread ? signature.isVariadic && count >= declared - 1 : count == declared;
  }

  /**
   * The same method as the receiver's declared type sees it. The runtime class of a {@code
   * List<Long>} would take an Integer, and the app would then fail far from the call that put it
   * in.
   */
  public Choice through(Type declared) {
    Map.Entry<Type, Choice> known = latest == null ? null : latest.get();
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
    latest = new WeakReference<>(new AbstractMap.SimpleImmutableEntry<>(declared, choice));
    return choice;
  }

  public Fit worstFit() {
    Fit worst = Fit.DIRECT;
    for (Fit fit : fits) {
      worst = fit.isWithin(worst) ? worst : fit;
    }
    return worst;
  }

  /** Whether it needs no conversion beyond Java's own. */
  public boolean isJavacs() {
    return worstFit().isWithin(Fit.BOXED);
  }

  public Class<?> parameter(int index) {
    return Types.erase(signature.parameter(index, spread));
  }

  /** As compiled, which for Kotlin can be more than a call passes. */
  private static int arity(Signature method) {
    return ((Method) method.member).getParameterTypes().length;
  }
}
