package dev.farcall.internal.reflect.members;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What private access adds to a class's {@link Members}: all that is not public, where the app or
 * one of its libraries declares it. The nearest declaration hides those further up.
 */
public final class PrivateMembers {
  private static final ClassCache<PrivateMembers> CACHE = new ClassCache<>();

  /** By name. One that a public field hides is left out. */
  public final Map<String, Field> fields = new TreeMap<>();

  private final Members members;
  private final Map<String, List<Signature>> methods = new TreeMap<>();
  private final List<Signature> constructors = new ArrayList<>();

  private PrivateMembers(Class<?> type) {
    members = Members.of(type);
    for (Class<?> owner : members.supertypes) {
      if (Access.isApps(owner) && (owner == type || !owner.isInterface())) {
        PrivateMembers.<Method>declared(owner, Method.class).forEach(this::add);
        PrivateMembers.<Field>declared(owner, Field.class).forEach(this::add);
      }
    }
    if (Access.isApps(type) && !Enum.class.isAssignableFrom(type)) {
      for (Constructor<?> each : PrivateMembers.<Constructor<?>>declared(type, Constructor.class)) {
        constructors.add(new Signature(each, type));
      }
    }
  }

  public static PrivateMembers of(Class<?> type) {
    PrivateMembers known = CACHE.get(type);
    return known != null ? known : CACHE.put(type, new PrivateMembers(type));
  }

  /** The public and private methods of this name, or null. */
  public Overloads methods(String name) {
    return join(title(name), members.methods(name), named(name));
  }

  /** Those of {@link #methods} that can be called on the class itself, or null. */
  public Overloads statics(String name) {
    List<Signature> statics = new ArrayList<>(named(name));
    statics.removeIf(each -> !each.isStatic());
    return join(title(name), members.statics(name), statics);
  }

  /** The public and private constructors. */
  public Overloads constructors() {
    return join(members.constructors().title, members.constructors(), constructors);
  }

  /** The private methods alone, in a fixed order. */
  public List<Signature> allMethods() {
    List<Signature> all = new ArrayList<>();
    methods.forEach((name, found) -> all.addAll(new Overloads(name, found).sorted()));
    return all;
  }

  private void add(Method method) {
    Signature signature = new Signature(method, members.type);
    Overloads known = methods(method.getName());
    if (known == null
        || known.signatures.stream().noneMatch(it -> Arrays.equals(it.erased, signature.erased))) {
      methods.computeIfAbsent(method.getName(), name -> new ArrayList<>()).add(signature);
    }
  }

  private void add(Field field) {
    if (members.field(field.getName()) == null) {
      fields.putIfAbsent(field.getName(), field);
    }
  }

  private List<Signature> named(String name) {
    return methods.getOrDefault(name, Collections.emptyList());
  }

  private String title(String name) {
    return Types.name(members.type) + "." + name;
  }

  private static Overloads join(String title, Overloads open, List<Signature> hidden) {
    if (hidden.isEmpty()) {
      return open;
    }
    List<Signature> all = new ArrayList<>(hidden);
    if (open != null) {
      all.addAll(0, open.signatures);
    }
    return new Overloads(title, all, open);
  }

  private static <M extends AccessibleObject & Member> List<M> declared(
      Class<?> owner, Class<? super M> kind) {
    List<M> found;
    try {
      found = Declarations.of(owner, kind, false);
    } catch (Failure unlisted) {
      // The class's public members still work.
      return Collections.emptyList();
    }
    found.removeIf(
        each -> Modifier.isPublic(each.getModifiers()) || each.isSynthetic() || !Access.open(each));
    return found;
  }
}
