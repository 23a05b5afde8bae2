package dev.farcall.internal.reflect.members;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.reflect.types.FunctionValue;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.TypedValue;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The methods of one name, or the constructors, of one class; and the choices made among them. */
public final class Overloads {
  private static final int MAX_REMEMBERED = 16;

  /** As in {@code java.lang.Math.max}. */
  public final String title;

  public final List<Signature> signatures;

  /** The static ones, or null if there are none. */
  public final Overloads statics;

  /** Where some are private, the public ones, if any. A call that one of those takes goes to it. */
  public final Overloads preferred;

  /** Replaced whole, so readers need no lock. A lost update only costs another resolution. */
  private volatile Remembered[] remembered = {};

  public Overloads(String title, List<Signature> signatures) {
    this(title, signatures, null);
  }

  Overloads(String title, List<Signature> signatures, Overloads preferred) {
    this.preferred = preferred;
    this.title = title;
    this.signatures = signatures;
    List<Signature> found = new ArrayList<>();
    for (Signature signature : signatures) {
      if (signature.isStatic()) {
        found.add(signature);
      }
    }
    if (found.isEmpty()) {
      statics = null;
    } else {
      statics = found.size() == signatures.size() ? this : new Overloads(title, found);
    }
  }

  /** The choice that was made for arguments like these, or null. */
  public Choice recall(TypedValue[] args) {
    for (Remembered entry : remembered) {
      if (entry.matches(args)) {
        return entry.choice;
      }
    }
    return null;
  }

  /** Keeps a choice, if it holds for all arguments of the same types. */
  public void remember(TypedValue[] args, Choice choice) {
    if (preferred == null && choice.isJavacs() && dependsOnlyOnTypes(args)) {
      Remembered[] known = remembered;
      Remembered[] more = new Remembered[Math.min(known.length + 1, MAX_REMEMBERED)];
      more[0] = new Remembered(args, choice);
      System.arraycopy(known, 0, more, 1, more.length - 1);
      remembered = more;
    }
  }

  /** In an order that does not vary between runs, as reflection's does. */
  public List<Signature> sorted() {
    List<Signature> sorted = new ArrayList<>(signatures);
    sorted.sort(
        Comparator.<Signature>comparingInt(each -> each.erased.length)
            .thenComparing(Signature::parameterList));
    return sorted;
  }

  private static boolean dependsOnlyOnTypes(TypedValue[] args) {
    for (TypedValue arg : args) {
      if (arg.value instanceof Literal || arg.value instanceof FunctionValue) {
        return false;
      }
    }
    return true;
  }

  /** A choice, with all that it depended on: the types, and whether widening would round. */
  private static final class Remembered {
    final Choice choice;

    /** Each a class or null; or a weak reference to a class that this cache must not pin. */
    private final Object[] types;

    private final byte[] precisions;

    Remembered(TypedValue[] args, Choice choice) {
      this.choice = choice;
      types = new Object[args.length];
      precisions = new byte[args.length];
      for (int i = 0; i < args.length; i++) {
        Class<?> type = args[i].type;
        types[i] = type == null || ClassCache.isLasting(type) ? type : new WeakReference<>(type);
        precisions[i] = Numbers.precision(args[i].value);
      }
    }

    boolean matches(TypedValue[] args) {
      if (args.length != types.length) {
        return false;
      }
      for (int i = 0; i < args.length; i++) {
        if (!isSame(args[i].type, types[i]) || Numbers.precision(args[i].value) != precisions[i]) {
          return false;
        }
      }
      return dependsOnlyOnTypes(args);
    }

    private static boolean isSame(Class<?> type, Object kept) {
      return type == kept
          || type != null && kept instanceof Reference && ((Reference<?>) kept).get() == type;
    }
  }
}
