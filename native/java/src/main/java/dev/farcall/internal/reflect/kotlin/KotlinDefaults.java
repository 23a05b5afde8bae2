package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Default arguments, and the default methods of interfaces. Kotlin compiles a stub beside each
 * function that has defaults. It takes every parameter, then masks with a bit set for each that is
 * left out, then a null; so the defaults are computed by the app's own code.
 */
final class KotlinDefaults {
  private static final String BODIES = "$DefaultImpls";

  private KotlinDefaults() {}

  /** The calls that leave out the last parameters, or those before a trailing lambda. */
  static List<Signature> shortForms(Signature compiled, KotlinFunction function) {
    List<Signature> forms = new ArrayList<>();
    int count = function.receivers + function.parameters.size();
    boolean suspends = compiled.member instanceof Method && SuspendSignature.isSuspend(compiled);
    boolean hasDefaults = function.parameters.stream().anyMatch(each -> each.hasDefault);
    // More are compiled for an inner class's constructor, and for context parameters.
    Member stub =
        hasDefaults && compiled.erased.length == count + (suspends ? 1 : 0)
            ? stub(compiled.member, function)
            : null;
    if (stub == null) {
      return forms;
    }
    boolean endsInLambda = Members.of(compiled.erased[count - 1]).functionalMethod() != null;
    for (int end = count; end >= count - (endsInLambda ? 1 : 0); end--) {
      for (int from = end - 1;
          from >= function.receivers
              && function.parameters.get(from - function.receivers).hasDefault;
          from--) {
        BitSet omitted = new BitSet();
        omitted.set(from, end);
        boolean isVariadic = function.isVararg(end == count ? from - 1 : count - 1);
        Signature form = new ShortForm(compiled, function, stub, omitted, isVariadic && !suspends);
        // Where the lambda has a default too, an argument in its place means the earlier parameter.
        if (forms.stream()
            .noneMatch(
                each ->
                    Arrays.equals(
                        each.erased,
                        Arrays.copyOf(form.erased, form.erased.length - (suspends ? 1 : 0))))) {
          forms.add(suspends ? new SuspendSignature(form, isVariadic) : form);
        }
      }
    }
    return forms;
  }

  /** The stub of a method or constructor, or null. */
  static Member stub(Member member, KotlinFunction function) {
    Class<?> owner = Declarations.owner(member);
    List<Class<?>> types = new ArrayList<>(Arrays.asList(parameterTypes(member)));
    types.addAll(Collections.nCopies(maskCount(function), int.class));
    if (member instanceof Constructor) {
      for (Constructor<?> each : Declarations.<Constructor<?>>of(owner, Constructor.class, false)) {
        List<Class<?>> taken = Arrays.asList(each.getParameterTypes());
        if (each.isSynthetic()
            && taken.size() == types.size() + 1
            && taken.subList(0, types.size()).equals(types)
            && Access.open(each)) {
          return each;
        }
      }
      return null;
    }
    types.add(Object.class);
    if (!Access.isStatic(member)) {
      types.add(0, owner);
    }
    String name = member.getName() + "$default";
    Method stub = find(owner, name, types);
    return stub == null && owner.isInterface() ? find(bodies(owner), name, types) : stub;
  }

  /** Calls a stub. The {@code arguments} at the {@code omitted} positions do not matter. */
  static Object call(
      Member stub, KotlinFunction function, Object receiver, Object[] arguments, BitSet omitted)
      throws ReflectiveOperationException {
    Class<?>[] types = parameterTypes(stub);
    int[] masks = new int[maskCount(function)];
    int first = types.length - 1 - masks.length - arguments.length;
    Object[] all = new Object[types.length];
    all[0] = receiver;
    for (int i = 0; i < arguments.length; i++) {
      all[first + i] = omitted.get(i) ? Signature.zero(types[first + i]) : arguments[i];
      if (omitted.get(i)) {
        int bit = i - function.receivers;
        masks[bit / Integer.SIZE] |= 1 << bit % Integer.SIZE;
      }
    }
    for (int i = 0; i < masks.length; i++) {
      all[first + arguments.length + i] = masks[i];
    }
    return Declarations.call(stub, stub instanceof Method ? null : receiver, all);
  }

  /** The body of an interface's method that is abstract only to the JVM, or null. */
  static Method bodyOf(Method method) {
    Class<?> owner = Declarations.owner(method);
    if (!owner.isInterface()
        || !Modifier.isAbstract(method.getModifiers())
        || !Access.isApps(owner)) {
      return null;
    }
    List<Class<?>> types = new ArrayList<>(Arrays.asList(method.getParameterTypes()));
    types.add(0, owner);
    return find(bodies(owner), method.getName(), types);
  }

  static Object callBody(Method body, Object receiver, Object[] args)
      throws ReflectiveOperationException {
    List<Object> all = new ArrayList<>(Arrays.asList(args));
    all.add(0, receiver);
    return Declarations.call(body, null, all.toArray());
  }

  /** The same method, no longer abstract if it has such a body. */
  static Signature withBody(Signature compiled) {
    return bodyOf((Method) compiled.member) == null
        ? compiled
        : new Signature(
            compiled, compiled.parameters, compiled.isVariadic, compiled.genericReturn) {
          @Override
          public Object call(Object receiver, Object[] arguments)
              throws ReflectiveOperationException {
            return compiled.call(receiver, arguments);
          }

          @Override
          public boolean isAbstract() {
            return false;
          }
        };
  }

  static boolean holdsBodies(Class<?> type) {
    return type.getName().endsWith(BODIES);
  }

  static Class<?>[] parameterTypes(Member member) {
    return member instanceof Method
        ? ((Method) member).getParameterTypes()
        : ((Constructor<?>) member).getParameterTypes();
  }

  private static int maskCount(KotlinFunction function) {
    return (function.parameters.size() + Integer.SIZE - 1) / Integer.SIZE;
  }

  private static Class<?> bodies(Class<?> owner) {
    try {
      return KotlinRuntime.load(owner, owner.getName() + BODIES);
    } catch (ClassNotFoundException none) {
      return null;
    }
  }

  private static Method find(Class<?> owner, String name, List<Class<?>> types) {
    for (Method each :
        owner == null ? Collections.<Method>emptyList() : Members.of(owner).declared(name)) {
      if (Arrays.asList(each.getParameterTypes()).equals(types) && Access.open(each)) {
        return each;
      }
    }
    return null;
  }
}
