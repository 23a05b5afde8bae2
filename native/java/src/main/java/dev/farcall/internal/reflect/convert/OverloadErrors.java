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
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Says why no overload was chosen, and which cast would choose one. */
final class OverloadErrors {
  private static final int MAX_LISTED = 24;

  private OverloadErrors() {}

  static Failure ambiguous(Overloads overloads, List<Choice> tied, TypedValue[] args) {
    Set<String> lines = new TreeSet<>();
    for (Choice choice : tied) {
      StringJoiner casts = new StringJoiner(" and ", ": pass ", "").setEmptyValue("");
      for (int i = 0; i < args.length; i++) {
        if (differAt(i, tied)) {
          casts.add(cast(choice.parameter(i), args, i));
        }
      }
      if (casts.length() == 0 && choice.spread) {
        Class<?> array = choice.signature.erased[choice.signature.erased.length - 1];
        casts.add("cast('" + Types.name(array) + "', [...]) as the last argument");
      }
      lines.add("\n  " + choice.signature + casts);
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
      text.append("\n  ").append(candidate).append(": ").append(whyNot(scope, candidate, args));
    }
    if (candidates.size() > MAX_LISTED) {
      text.append("\n  and ").append(candidates.size() - MAX_LISTED).append(" more");
    }

    return new Failure(Code.NO_MATCHING_OVERLOAD, text.toString());
  }

  private static String whyNot(Scope scope, Signature signature, TypedValue[] args) {
    if (!takesCount(signature, args.length)) {
      int count = signature.erased.length - (signature.isVariadic ? 1 : 0);
      return "takes "
          + (signature.isVariadic ? "at least " : "")
          + count
          + (count == 1 ? " argument" : " arguments");
    }
    String reason = null;
    StringJoiner casts = new StringJoiner(" and ", "; to force it, pass ", "");
    boolean canForce = true;
    for (int i = 0; i < args.length; i++) {
      Type type = meantFor(signature, args, i);
      try {
        Conversions.fit(scope, args[i], type);
      } catch (Mismatch mismatch) {
        reason = reason == null ? mismatch.explain("argument " + (i + 1)) : reason;
        canForce &= Casts.wouldHelp(args[i], Types.erase(type));
        casts.add(cast(Types.erase(type), args, i));
      }
    }
    if (reason == null) {
      return brokenBound(signature, args);
    }
    return canForce ? reason + casts : reason;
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
