package dev.farcall.internal.reflect.subclass;

import dev.farcall.internal.platform.Definer;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.ProtectedMembers;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** A generated class: one for each supertype and set of overrides, whoever implements them. */
public final class Subclass implements ProtectedMembers {
  private static final AtomicInteger COUNT = new AtomicInteger();

  private final Supertype supertype;
  private final Class<?> type;
  private final Field handler;

  /** Held because it holds this, and Android may cache it only weakly. */
  private final Members members;

  private final Map<Method, Forward> forwards = new HashMap<>();
  private final Map<Member, Blueprint.Accessor> accessors = new HashMap<>();
  private final Map<Field, Blueprint.Accessor> setters = new HashMap<>();
  private final Map<String, Field> fields = new HashMap<>();
  private final Map<Constructor<?>, Constructor<?>> constructors = new HashMap<>();
  private final Map<String, Overloads> inherited = new ConcurrentHashMap<>();

  /** The generated class's own methods, by name and descriptor. */
  private final Map<String, Method> declared = new HashMap<>();

  Subclass(Supertype supertype, Map<Slot, String> overrides) {
    this.supertype = supertype;
    // Only the runtime may define a class in java.*.
    String name = "farcall." + supertype.erased.getName() + "$Subclass" + COUNT.incrementAndGet();
    Blueprint blueprint = new Blueprint(name, supertype.type, supertype.compiledConstructors);
    supertype
        .slots
        .values()
        .forEach(slots -> slots.forEach(slot -> plan(blueprint, slot, overrides)));
    planFields(blueprint);
    try {
      type = define(blueprint);
      for (Method method : type.getDeclaredMethods()) {
        declared.put(
            key(method.getName(), method.getReturnType(), method.getParameterTypes()), method);
      }
      for (Constructor<?> each : blueprint.constructors) {
        constructors.put(each, type.getDeclaredConstructor(Blueprint.parametersFor(each)));
      }
      members = Members.ofSubclass(type, this);
      handler = type.getDeclaredField(Blueprint.HANDLER);
      type.getDeclaredField(Blueprint.METHODS)
          .set(null, blueprint.overrides.toArray(new Method[0]));
    } catch (IncompatibleClassChangeError sealed) {
      throw new Mismatch(
          "the runtime refuses a subclass of "
              + Types.name(supertype.erased)
              + ": "
              + sealed.getMessage());
    } catch (ReflectiveOperationException | IOException | NoSuchAlgorithmException e) {
      throw Failure.of(e);
    }
  }

  /** The subclass that an object is an instance of, or null for any other object. */
  public static Subclass of(Object object) {
    return object.getClass().isSynthetic()
        ? (Subclass) Members.of(object.getClass()).protectedMembers
        : null;
  }

  /** Calls one of the supertype's {@link Supertype#constructors}. Overrides go to the handler. */
  public Object create(Signature constructor, Object[] arguments, InvocationHandler to)
      throws ReflectiveOperationException {
    Declarations.Maker maker =
        (compiled, given) -> {
          Object[] all = Arrays.copyOf(given, given.length + 1);
          all[given.length] = to;
          return constructors.get(compiled).newInstance(all);
        };
    return constructor.call(maker, arguments);
  }

  /** The handler of an instance of a subclass, or null for any other object. */
  public static Object handlerOf(Object object) {
    Subclass subclass = of(object);
    try {
      return subclass == null ? null : subclass.handler.get(object);
    } catch (IllegalAccessException e) {
      throw Failure.of(e);
    }
  }

  /** What a method that the handler was given stands for. */
  public Forward forward(Method method) {
    return forwards.get(method);
  }

  /** Runs the code that an override replaced, and throws what that throws. */
  public Object callInherited(Forward forward, Object instance, Object[] args) throws Throwable {
    try {
      return inheritedCall(forward.slot, instance, args);
    } catch (InvocationTargetException thrown) {
      throw thrown.getCause();
    }
  }

  /** What {@code super.name(...)} chooses among, or null. One that is abstract has no code. */
  public Overloads inherited(String name) {
    Overloads visible = members.methods(name);
    return visible == null
        ? null
        : inherited.computeIfAbsent(name, key -> withoutOverrides(name, visible));
  }

  @Override
  public List<Signature> methods(String name) {
    List<Signature> found = new ArrayList<>();
    for (Slot slot : supertype.slots.getOrDefault(name, Collections.emptyList())) {
      if (slot.isProtected()) {
        Method method = slot.method;
        Method way =
            forwards.containsKey(method)
                ? declared.get(key(name, method.getReturnType(), method.getParameterTypes()))
                : method(accessors.get(method));
        found.add(new Redirected(new Signature(method, type), way::invoke, slot.isAbstract));
      }
    }
    return found;
  }

  @Override
  public Field field(String name) {
    return fields.get(name);
  }

  @Override
  public Object read(Field field, Object instance) throws ReflectiveOperationException {
    return method(accessors.get(field)).invoke(instance);
  }

  @Override
  public void write(Field field, Object instance, Object value)
      throws ReflectiveOperationException {
    method(setters.get(field)).invoke(instance, value);
  }

  private void plan(Blueprint blueprint, Slot slot, Map<Slot, String> overrides) {
    boolean isOverridden = overrides.containsKey(slot) || slot.isAbstract && slot.isOverridable();
    if (isOverridden) {
      Forward forward = new Forward(slot, overrides.get(slot), supertype.type);
      for (Method form : slot.forms.values()) {
        blueprint.overrides.add(form);
        forwards.put(form, forward);
      }
    }
    if (!slot.isAbstract && (isOverridden || slot.isProtected())) {
      accessors.put(slot.method, blueprint.addAccessor(slot.method, false));
    }
  }

  private void planFields(Blueprint blueprint) {
    Set<String> hidden = new HashSet<>();
    for (Class<?> owner = blueprint.superclass; owner != null; owner = owner.getSuperclass()) {
      for (Field field : Declarations.<Field>of(owner, Field.class, false)) {
        if (hidden.add(field.getName()) && Modifier.isProtected(field.getModifiers())) {
          fields.put(field.getName(), field);
          accessors.put(field, blueprint.addAccessor(field, false));
          if (!Modifier.isFinal(field.getModifiers())) {
            setters.put(field, blueprint.addAccessor(field, true));
          }
        }
      }
    }
  }

  private Class<?> define(Blueprint blueprint)
      throws ReflectiveOperationException, IOException, NoSuchAlgorithmException {
    return Platform.runsDex()
        ? Definer.fromDex(blueprint.name, DexWriter.write(blueprint), supertype.loader)
        : Definer.fromClassFile(blueprint.name, ClassFileWriter.write(blueprint), supertype.loader);
  }

  private Overloads withoutOverrides(String name, Overloads visible) {
    List<Signature> found = new ArrayList<>(visible.signatures);
    for (Slot slot : supertype.slots.getOrDefault(name, Collections.emptyList())) {
      if (forwards.containsKey(slot.method)) {
        // Kotlin's short forms go too: they would fill in defaults and call the override again.
        found.removeIf(
            each ->
                forwards.get(each.member) == forwards.get(slot.method)
                    || Arrays.equals(each.erased, slot.signature.erased));
        Signature direct =
            new Redirected(
                new Signature(slot.method, type),
                (instance, args) -> inheritedCall(slot, instance, args),
                slot.isRequired());
        found.add(members.kotlin == null ? direct : members.kotlin.asWritten(direct));
      }
    }
    return new Overloads("super." + name, found);
  }

  private Object inheritedCall(Slot slot, Object instance, Object[] args)
      throws ReflectiveOperationException {
    return slot.isAbstract
        ? members.kotlin.callBody(slot.kotlinBody, instance, args)
        : method(accessors.get(slot.method)).invoke(instance, args);
  }

  private Method method(Blueprint.Accessor accessor) {
    return declared.get(key(accessor.name, accessor.returns, accessor.parameters));
  }

  private static String key(String name, Class<?> returns, Class<?>[] parameters) {
    return name + Blueprint.methodDescriptor(returns, parameters);
  }
}
