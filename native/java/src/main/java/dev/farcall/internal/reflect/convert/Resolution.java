package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.Fit;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Chooses an overload as javac does (JLS 15.12.2): the first phase in which any applies, then the
 * most specific of those. More phases follow javac's three, for the script conversions.
 */
public final class Resolution {
  private enum Phase {
    STRICT(false, Fit.DIRECT),
    BOXING(false, Fit.BOXED),
    VARARGS(true, Fit.BOXED),
    CONVERTING(false, Fit.LAST_RESORT),
    CONVERTING_VARARGS(true, Fit.LAST_RESORT),
    FALLBACK(false, Fit.REFUSED),
    FALLBACK_VARARGS(true, Fit.REFUSED);

    final boolean spread;
    final Fit allowed;

    Phase(boolean spread, Fit allowed) {
      this.spread = spread;
      this.allowed = allowed;
    }
  }

  private Resolution() {}

  public static Choice choose(Scope scope, Overloads overloads, TypedValue[] args) {
    Choice choice = find(scope, overloads, args);
    if (choice == null) {
      throw noMatch(scope, overloads, args);
    }
    return choice;
  }

  /** Why {@link #find} found none. */
  public static Failure noMatch(Scope scope, Overloads overloads, TypedValue[] args) {
    return OverloadErrors.noMatch(scope, overloads, args);
  }

  /** Like {@link #choose}, but null if none fits. */
  public static Choice find(Scope scope, Overloads overloads, TypedValue[] args) {
    Choice choice = overloads.recall(args);
    if (choice == null) {
      List<Choice> best = best(scope, overloads, args);
      if (best.size() > 1) {
        throw OverloadErrors.ambiguous(scope, overloads, best, args);
      } else if (!best.isEmpty()) {
        choice = best.get(0);
        overloads.remember(args, choice);
      }
    }
    return choice;
  }

  /** The choices that no other beats: one, unless none fits or there is a tie. */
  public static List<Choice> best(Scope scope, Overloads overloads, TypedValue[] args) {
    if (overloads.preferred != null) {
      List<Choice> best = best(scope, overloads.preferred, args);
      if (best.size() == 1 && best.get(0).worstFit() != Fit.REFUSED) {
        return best;
      }
    }
    List<Choice> possible = new ArrayList<>();
    for (Signature signature : overloads.signatures) {
      possible.add(attempt(scope, signature, false, args));
      possible.add(attempt(scope, signature, true, args));
    }
    for (Phase phase : Phase.values()) {
      List<Choice> applicable = new ArrayList<>();
      for (Choice choice : possible) {
        if (choice != null
            && choice.spread == phase.spread
            && choice.worstFit().isWithin(phase.allowed)) {
          applicable.add(choice);
        }
      }
      if (!applicable.isEmpty()) {
        return unbeaten(applicable, args);
      }
    }
    return Collections.emptyList();
  }

  /** The choice of this signature, or null if it cannot take the arguments. Runs no native code. */
  private static Choice attempt(
      Scope scope, Signature signature, boolean spread, TypedValue[] args) {
    if (!Choice.takesCount(signature, spread, args.length)) {
      return null;
    }
    Fit[] fits = new Fit[args.length];
    try {
      for (int i = 0; i < args.length; i++) {
        fits[i] = Conversions.fit(scope, args[i], signature.parameter(i, spread));
      }
      Bounds.check(signature, spread, args);
    } catch (Mismatch mismatch) {
      return null;
    }
    return new Choice(signature, spread, fits);
  }

  private static List<Choice> unbeaten(List<Choice> applicable, TypedValue[] args) {
    List<Choice> best = new ArrayList<>();
    for (Choice choice : applicable) {
      boolean beaten = false;
      for (Choice other : applicable) {
        beaten |=
            other != choice && isAsGood(other, choice, args) && !isAsGood(choice, other, args);
      }
      if (!beaten) {
        best.add(choice);
      }
    }
    return best.isEmpty() ? applicable : best;
  }

  private static boolean isAsGood(Choice a, Choice b, TypedValue[] args) {
    for (int i = 0; i < args.length; i++) {
      if (!isAsGoodAt(i, a, b, args[i])) {
        return false;
      }
    }
    // With nothing to spread, the varargs types are compared all the same.
    int next = args.length;
    boolean unused =
        a.spread && Math.max(a.signature.erased.length, b.signature.erased.length) > next;
    return !unused || isSubtype(a.parameter(next), b.parameter(next));
  }

  private static boolean isAsGoodAt(int index, Choice a, Choice b, TypedValue arg) {
    Class<?> mine = a.parameter(index);
    Class<?> theirs = b.parameter(index);
    if (arg.value instanceof Callback) {
      Callback callback = (Callback) arg.value;
      int difference = callback.distance(mine) - callback.distance(theirs);
      return difference == 0 ? theirs.isAssignableFrom(mine) : difference < 0;
    }
    Fit fit = a.fits[index];
    if (!a.isJavacs() && fit != b.fits[index]) {
      return fit.isWithin(b.fits[index]);
    } else if (fit.isWithin(Fit.BOXED)) {
      return isSubtype(mine, theirs);
    }
    // Items that fit both int[] and long[] choose as they would between int and long. Narrowing
    // has no such order: byte and short tie, or the overload would change with the value.
    while (fit.isWithin(Fit.BOXED_CONTAINER) && mine.isArray() && theirs.isArray()) {
      mine = mine.getComponentType();
      theirs = theirs.getComponentType();
    }
    return fit.isWithin(Fit.BOXED_CONTAINER)
        ? isSubtype(mine, theirs)
        : theirs.isAssignableFrom(mine);
  }

  private static boolean isSubtype(Class<?> a, Class<?> b) {
    return a.isPrimitive() && b.isPrimitive() ? Numbers.widens(a, b) : b.isAssignableFrom(a);
  }
}
