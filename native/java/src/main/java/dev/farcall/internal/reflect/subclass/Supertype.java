package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.internal.reflect.types.Suggestions;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A class to extend or an interface to implement, with its type arguments. Found once. */
public final class Supertype {
  private static final ClassCache<Map<List<Object>, Supertype>> CACHE = new ClassCache<>();

  public final Class<?> erased;

  /** Those that a subclass may call. */
  public final Overloads constructors;

  final Type type;

  /** One that sees the class and its type arguments. */
  final ClassLoader loader;

  /** With the synthetic ones, through which Kotlin fills in default arguments. */
  final List<Constructor<?>> compiledConstructors = new ArrayList<>();

  /** Every method that is not private, by name. */
  final Map<String, List<Slot>> slots = new TreeMap<>();

  private final Map<Map<Slot, String>, Subclass> subclasses = new HashMap<>();

  private Supertype(Type type, ClassLoader loader) {
    this.type = type;
    this.erased = Types.erase(type);
    this.loader = loader;
    KotlinSupport.View kotlin = Members.of(erased).kotlin;
    List<Signature> callable = new ArrayList<>();
    for (Constructor<?> each :
        Declarations.<Constructor<?>>of(
            erased.isInterface() ? Object.class : erased, Constructor.class, false)) {
      if ((each.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0) {
        compiledConstructors.add(each);
        if (!each.isSynthetic()) {
          callable.add(new Signature(each, type));
        }
      }
    }
    this.constructors =
        new Overloads(
            "new " + Types.name(erased), kotlin == null ? callable : kotlin.constructors(callable));
    findSlots(kotlin);
  }

  /** Throws a {@link Mismatch} if no subclass of it can be written. It initialises no class. */
  public static Supertype of(Type type) {
    Class<?> erased = Types.erase(type);
    checkExtensible(erased);
    List<Class<?>> named = new ArrayList<>();
    addClasses(type, named);
    // The cache entry goes with the class whose loader sees all the others, and so dies first.
    Class<?> host = erased;
    for (Class<?> each : named) {
      if (each.isPrimitive()) {
        throw new Mismatch(
            "a type argument cannot be " + each + ". Write " + Types.name(Numbers.boxed(each)));
      }
      host = sees(host, each) ? host : each;
    }
    for (Class<?> each : named) {
      if (!sees(host, each)) {
        return of(erased);
      }
    }
    List<Object> key = Arrays.asList(Blueprint.signatureOf(type), named);
    Map<List<Object>, Supertype> known = CACHE.put(host, new ConcurrentHashMap<>());
    if (!known.containsKey(key)) {
      known.putIfAbsent(key, new Supertype(type, host.getClassLoader()));
    }
    return known.get(key);
  }

  /** Every class that a type names: the raw one first, and then its arguments. */
  public static void addClasses(Type type, List<Class<?>> named) {
    if (type instanceof GenericArrayType) {
      addClasses(Types.component(type), named);
      return;
    }
    named.add(Types.erase(type));
    if (type instanceof ParameterizedType) {
      for (Type argument : ((ParameterizedType) type).getActualTypeArguments()) {
        addClasses(argument, named);
      }
    }
  }

  /** The methods that a subclass may override. */
  public List<Slot> overridable() {
    return slots.values().stream()
        .flatMap(List::stream)
        .filter(Slot::isOverridable)
        .collect(Collectors.toList());
  }

  /**
   * What each of a client's names overrides. A plain name means its abstract overloads if it has
   * any, since the others are written in terms of those; and otherwise all of them.
   *
   * @param isLenient whether a name that overrides nothing is ignored
   */
  public Map<Slot, String> select(Collection<String> names, boolean isLenient) {
    Map<Slot, String> chosen = new HashMap<>();
    for (String key : names) {
      int open = key.indexOf('(');
      List<Slot> all =
          slots.getOrDefault(
              open < 0 ? key : key.substring(0, open).trim(), Collections.emptyList());
      List<Slot> meant = new ArrayList<>(all);
      meant.removeIf(slot -> open >= 0 && !slot.hasParameters(key.substring(open)));
      if (meant.stream().noneMatch(Slot::isOverridable)) {
        refuse(key, all, meant, isLenient && open < 0);
      }
      boolean hasRequired = meant.stream().anyMatch(Slot::isRequired);
      for (Slot slot : meant) {
        if (slot.isOverridable()
            && (slot.isRequired() || !hasRequired)
            && (open >= 0 || !chosen.containsKey(slot))) {
          chosen.put(slot, key);
        }
      }
    }
    return chosen;
  }

  /** The abstract methods that these overrides leave out. */
  public List<Slot> leftOut(Map<Slot, String> overrides) {
    return slots.values().stream()
        .flatMap(List::stream)
        .filter(slot -> slot.isRequired() && !overrides.containsKey(slot))
        .collect(Collectors.toList());
  }

  /** The one subclass that overrides these methods, each under the name that a client gave it. */
  public Subclass subclass(Map<Slot, String> overrides) {
    synchronized (subclasses) {
      Subclass known = subclasses.get(overrides);
      if (known != null) {
        return known;
      }
    }
    // Generating initialises the superclass, whose code must not run under a lock of ours.
    Subclass made = new Subclass(this, overrides);
    synchronized (subclasses) {
      return subclasses.computeIfAbsent(overrides, key -> made);
    }
  }

  private void refuse(String key, List<Slot> named, List<Slot> meant, boolean isLenient) {
    for (Slot slot : meant) {
      if (slot.isInherited() && !Access.isStatic(slot.method)) {
        throw new Mismatch(slot.signature + " is final, so it cannot be overridden");
      }
    }
    if (isLenient) {
      return;
    } else if (!meant.isEmpty()) {
      throw new Mismatch(
          meant.get(0).signature
              + " is "
              + (meant.get(0).isInherited() ? "static" : "package-private")
              + ", so it cannot be overridden");
    }
    Set<String> known = new TreeSet<>();
    for (Slot slot : named.isEmpty() ? overridable() : named) {
      known.add(slot.method.getName() + (named.isEmpty() ? "" : slot.signature.parameterList()));
    }
    throw new Mismatch(
            Types.name(erased)
                + " has no method "
                + key
                + " to override."
                + Suggestions.nearOrAll(key, known)
                + Platform.whyMissing(erased.getName()))
        .asUnknownKey();
  }

  /** Classes come before interfaces, so a method's first declaration is the one that runs. */
  private void findSlots(KotlinSupport.View kotlin) {
    List<Class<?>> owners = new ArrayList<>(Members.of(erased).supertypes);
    owners.sort(Comparator.comparing(Class::isInterface));
    Map<List<Object>, Slot> found = new HashMap<>();
    Map<String, Method> nearest = new HashMap<>();
    for (Class<?> owner : owners) {
      for (Method method : Declarations.<Method>of(owner, Method.class, false)) {
        if (Modifier.isPrivate(method.getModifiers())
            || owner.isInterface() && Access.isStatic(method)) {
          continue;
        }
        String form =
            method.getName()
                + Blueprint.methodDescriptor(method.getReturnType(), method.getParameterTypes());
        // A bridge is no method of its own, but it can implement one or make it final.
        nearest.putIfAbsent(form, method);
        if (method.isSynthetic()) {
          continue;
        }
        int modifiers = nearest.get(form).getModifiers();
        Signature compiled = new Signature(method, type);
        List<Object> key = Arrays.asList(method.getName(), Arrays.asList(compiled.erased));
        Slot slot = found.get(key);
        // Object's protected clone() does not implement an interface's public one.
        if (slot == null || owner.isInterface() && slot.isProtected()) {
          slots.computeIfAbsent(method.getName(), name -> new ArrayList<>()).remove(slot);
          boolean isHidden = slot != null;
          slot = new Slot(compiled, kotlin);
          slot.isAbstract =
              Modifier.isAbstract(
                  isHidden ? method.getModifiers() : modifiers & method.getModifiers());
          slot.isFinal = Modifier.isFinal(modifiers);
          found.put(key, slot);
          slots.get(method.getName()).add(slot);
        }
        if (!Modifier.isFinal(modifiers)) {
          slot.forms.putIfAbsent(form, method);
        }
      }
    }
  }

  private static void checkExtensible(Class<?> type) {
    String fault = null;
    if (Modifier.isFinal(type.getModifiers())) {
      fault = " is final";
    } else if (Enum.class.isAssignableFrom(type) || type.getName().equals("java.lang.Record")) {
      fault = " can be extended only by the compiler";
    } else if (!Access.isPublic(type)
        && !(Modifier.isProtected(type.getModifiers()) && Platform.isExported(type))) {
      fault = " is not public, or its package is not exported";
    }
    if (fault != null) {
      throw new Mismatch(Types.name(type) + fault);
    }
  }

  private static boolean sees(Class<?> viewer, Class<?> type) {
    try {
      return viewer.getClassLoader() == type.getClassLoader()
          || Class.forName(type.getName(), false, viewer.getClassLoader()) == type;
    } catch (ClassNotFoundException | LinkageError unseen) {
      return false;
    }
  }
}
