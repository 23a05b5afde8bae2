package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.reflect.members.Choice;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.reflect.types.FunctionValue;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Says why no overload was chosen, and which cast would choose one. */
final class OverloadErrors {
  private static final int MAX_LISTED = 24;

  private OverloadErrors() {}

  static Failure ambiguous(Scope scope, Overloads overloads, List<Choice> tied, TypedValue[] args) {
    Set<String> lines = new TreeSet<>();
    for (Choice choice : tied) {
      Class<?>[] types = new Class<?>[args.length];
      Arrays.setAll(types, i -> differAt(i, tied) ? choice.parameter(i) : null);
      String casts = casts(scope, overloads, choice.signature, args, types);
      if (casts == null && choice.spread) {
        Class<?> array = choice.signature.erased[choice.signature.erased.length - 1];
        casts = "cast('" + Types.name(array) + "', [...]) as the last argument";
      }
      lines.add("\n  " + choice.signature + (casts == null ? "" : ": pass " + casts));
    }
    StringBuilder text =
        new StringBuilder(call(overloads, args)).append(" fits these overloads equally well:");
    lines.forEach(text::append);
    return new Failure(Code.AMBIGUOUS_OVERLOAD, text.toString());
  }

  static Failure noMatch(Scope scope, Overloads overloads, TypedValue[] args) {
    checkFunctionsAreWanted(overloads, args);
    List<Signature> candidates = overloads.sorted();
    candidates.sort(Comparator.comparing(each -> !takesCount(each, args.length)));
    StringBuilder text =
        new StringBuilder("No overload fits ")
            .append(call(overloads, args))
            .append(". The candidates are:");
    for (Signature candidate : candidates.subList(0, Math.min(candidates.size(), MAX_LISTED))) {
      text.append("\n  ")
          .append(candidate)
          .append(": ")
          .append(whyNot(scope, overloads, candidate, args));
    }
    if (candidates.size() > MAX_LISTED) {
      text.append("\n  and ").append(candidates.size() - MAX_LISTED).append(" more");
    }

    return new Failure(Code.NO_MATCHING_OVERLOAD, text.toString());
  }

  private static String whyNot(
      Scope scope, Overloads overloads, Signature signature, TypedValue[] args) {
    if (!takesCount(signature, args.length)) {
      int count = signature.erased.length - (signature.isVariadic ? 1 : 0);
      return "takes "
          + (signature.isVariadic ? "at least " : "")
          + count
          + (count == 1 ? " argument" : " arguments");
    }
    String reason = null;
    Class<?>[] types = new Class<?>[args.length];
    boolean canForce = true;
    for (int i = 0; i < args.length; i++) {
      Type type = meantFor(signature, args, i);
      try {
        Conversions.fit(scope, args[i], type);
      } catch (Mismatch mismatch) {
        reason = reason == null ? mismatch.explain("argument " + (i + 1)) : reason;
        canForce &= Casts.wouldHelp(args[i], Types.erase(type));
        types[i] = Types.erase(type);
      }
    }
    if (reason == null) {
      return brokenBound(signature, args);
    }
    String casts = canForce ? casts(scope, overloads, signature, args, types) : null;
    return casts == null ? reason : reason + "; to force it, pass " + casts;
  }

  /**
   * The casts to these types, spelled out; or null if the call would still not choose the
   * signature. An argument whose type is null stays as it is.
   */
  private static String casts(
      Scope scope, Overloads overloads, Signature wanted, TypedValue[] args, Class<?>[] types) {
    StringJoiner casts = new StringJoiner(" and ");
    TypedValue[] rehearsed = args.clone();
    for (int i = 0; i < args.length; i++) {
      if (types[i] != null) {
        rehearsed[i] = TypedValue.cast(Signature.zero(types[i]), types[i]);
        casts.add(cast(types[i], args, i));
      }
    }
    List<Choice> best = Resolution.best(scope, overloads, rehearsed);
    return best.size() == 1 && best.get(0).signature == wanted ? casts.toString() : null;
  }

  /** Why arguments that each fit do not fit together. */
  private static String brokenBound(Signature signature, TypedValue[] args) {
    try {
      Bounds.check(signature, signature.isVariadic, args);
      if (args.length == signature.erased.length) {
        Bounds.check(signature, false, args);
      }
      return "its arguments do not fit together";
    } catch (Mismatch mismatch) {
      return mismatch.getMessage();
    }
  }

  /** A method's name where no overload takes a function was meant as a field, or as a call. */
  private static void checkFunctionsAreWanted(Overloads overloads, TypedValue[] args) {
    for (int i = 0; i < args.length; i++) {
      int index = i;
      if (args[i].value instanceof FunctionValue
          && overloads.signatures.stream()
              .filter(each -> takesCount(each, args.length))
              .noneMatch(
                  each ->
                      Members.of(Types.erase(meantFor(each, args, index))).functionalMethod()
                          != null)) {
        ((FunctionValue) args[i].value).checkIsObject();
      }
    }
  }

  private static boolean takesCount(Signature signature, int count) {
    return Choice.takesCount(signature, signature.isVariadic, count);
  }

  /**
   * One argument in the varargs position was meant as an element, unless it looks like the array.
   */
  private static Type meantFor(Signature signature, TypedValue[] args, int index) {
    Object value = args[index].value;
    boolean couldBeArray = value == null || value instanceof Literal || value.getClass().isArray();
    return signature.parameter(
        index, signature.isVariadic && !(couldBeArray && args.length == signature.erased.length));
  }

  private static boolean differAt(int index, List<Choice> tied) {
    return tied.stream().anyMatch(each -> each.parameter(index) != tied.get(0).parameter(index));
  }

  private static String cast(Class<?> type, TypedValue[] args, int index) {
    String value = args[index].spelling() == null ? "..." : args[index].spelling();
    return "cast('"
        + Types.name(type)
        + "', "
        + value
        + ")"
        + (args.length > 1 ? " as argument " + (index + 1) : "");
  }

  private static String call(Overloads overloads, TypedValue[] args) {
    StringJoiner call = new StringJoiner(", ", overloads.title + "(", ")");
    for (int i = 0; i < Math.min(args.length, MAX_LISTED); i++) {
      call.add(args[i].typeName());
    }
    return (args.length > MAX_LISTED ? call.add("...") : call).toString();
  }
}
