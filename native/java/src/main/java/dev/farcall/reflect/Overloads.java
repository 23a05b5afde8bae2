package dev.farcall.reflect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The methods of one name, or the constructors, of one class; and the choices made among them. */
final class Overloads {
  private static final int MAX_REMEMBERED = 16;

  /** As in {@code java.lang.Math.max}. */
  final String title;

  final List<Signature> signatures;

  /** The static ones, or null if there are none. */
  final Overloads statics;

  /** Replaced whole, so readers need no lock. A lost update only costs another resolution. */
  private volatile Remembered[] remembered = {};

  Overloads(String title, List<Signature> signatures) {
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

  Choice choose(Scope scope, Typed[] args) {
    Remembered[] known = remembered;
    for (Remembered entry : known) {
      if (entry.matches(args)) {
        return entry.choice;
      }
    }
    Choice choice = Resolution.choose(scope, this, args);
    if (choice.isJavacs() && dependsOnlyOnTypes(args)) {
      Remembered[] more = new Remembered[Math.min(known.length + 1, MAX_REMEMBERED)];
      more[0] = new Remembered(args, choice);
      System.arraycopy(known, 0, more, 1, more.length - 1);
      remembered = more;
    }
    return choice;
  }

  /** In an order that does not vary between runs, as reflection's does. */
  List<Signature> sorted() {
    List<Signature> sorted = new ArrayList<>(signatures);
    sorted.sort(
        Comparator.<Signature>comparingInt(each -> each.erased.length)
            .thenComparing(Signature::parameterList));
    return sorted;
  }

  private static boolean dependsOnlyOnTypes(Typed[] args) {
    for (Typed arg : args) {
      if (arg.value instanceof Literal || arg.value instanceof Callback) {
        return false;
      }
    }
    return true;
  }

  /** A choice, with all that it depended on: the types, and whether widening would round. */
  private static final class Remembered {
    final Choice choice;
    private final Class<?>[] types;
    private final byte[] precisions;

    Remembered(Typed[] args, Choice choice) {
      this.choice = choice;
      types = new Class<?>[args.length];
      precisions = new byte[args.length];
      for (int i = 0; i < args.length; i++) {
        types[i] = args[i].type;
        precisions[i] = Numbers.precision(args[i].value);
      }
    }

    boolean matches(Typed[] args) {
      if (args.length != types.length) {
        return false;
      }
      for (int i = 0; i < args.length; i++) {
        if (args[i].type != types[i] || Numbers.precision(args[i].value) != precisions[i]) {
          return false;
        }
      }
      return dependsOnlyOnTypes(args);
    }
  }
}
