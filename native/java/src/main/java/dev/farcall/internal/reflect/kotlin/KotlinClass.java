package dev.farcall.internal.reflect.kotlin;

import dev.farcall.internal.reflect.members.Bean;
import dev.farcall.internal.reflect.members.Filling;
import dev.farcall.internal.reflect.members.KotlinSupport;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.members.Overloads;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** A class's members as Kotlin source sees them, where that differs from what Java sees. */
final class KotlinClass implements KotlinSupport.View {
  private final Members members;
  private final Class<?> type;
  private final KotlinMetadata metadata;
  private final Map<String, Overloads> statics = new ConcurrentHashMap<>();

  /** By whether they are reached on the class itself. */
  private final Map<Boolean, Map<String, KotlinProperty>> properties = new ConcurrentHashMap<>();

  /** The field that holds the object itself or its companion; null if there is none to reach. */
  private final Field singleton;

  private KotlinClass(Members members) {
    this.members = members;
    this.type = members.type;
    this.metadata = KotlinMetadata.of(type);
    this.singleton = findSingleton();
  }

  /** Null if Kotlin wrote none of the supertypes. */
  static KotlinClass of(Members members) {
    for (Class<?> owner : members.supertypes) {
      if (KotlinMetadata.of(owner).kind != KotlinMetadata.Kind.NONE) {
        return new KotlinClass(members);
      }
    }
    return null;
  }

  @Override
  public Signature asWritten(Signature compiled) {
    Method method = (Method) compiled.member;
    Signature signature = KotlinDefaults.withBody(compiled);
    if (!SuspendSignature.isSuspend(signature)) {
      return signature;
    }
    KotlinFunction function = KotlinMetadata.of(Declarations.owner(method)).function(method);
    return new SuspendSignature(
        signature, function != null && function.isVararg(signature.erased.length - 2));
  }

  @Override
  public List<Signature> methods(String name, List<Signature> compiled) {
    List<Signature> shortened = new ArrayList<>();
    for (Class<?> owner : members.supertypes) {
      for (Method method : Members.of(owner).declared(name)) {
        // Only the first declaration has the defaults, and its overrides inherit them.
        KotlinFunction function = KotlinMetadata.of(owner).function(method);
        if (function != null && !method.isSynthetic()) {
          shortened.addAll(KotlinDefaults.shortForms(new Signature(method, type), function));
        }
      }
    }
    return merge(compiled.stream().map(this::asWritten).collect(Collectors.toList()), shortened);
  }

  @Override
  public List<Signature> constructors(List<Signature> compiled) {
    List<Signature> shortened = new ArrayList<>();
    for (Signature signature : compiled) {
      for (KotlinFunction function : metadata.constructors) {
        if (function.takes(((Constructor<?>) signature.member).getParameterTypes())) {
          shortened.addAll(KotlinDefaults.shortForms(signature, function));
        }
      }
    }
    return merge(compiled, shortened);
  }

  @Override
  public Overloads statics(String name, Overloads own) {
    Overloads known = statics.get(name);
    if (known != null) {
      return known;
    }
    Overloads held = singleton == null ? null : Members.of(singleton.getType()).methods(name);
    if (held == null) {
      return own;
    }
    List<Signature> all = own == null ? new ArrayList<>() : new ArrayList<>(own.signatures);
    for (Signature signature : held.signatures) {
      if (signature.member.getDeclaringClass() != Object.class
          && (own == null || !has(own.signatures, signature))) {
        all.add(new SingletonSignature(signature, singleton));
      }
    }
    if (all.isEmpty()) {
      return null;
    }
    known = new Overloads(Types.name(type) + "." + name, all);
    statics.put(name, known);
    return known;
  }

  @Override
  public List<Signature> borrowedStatics() {
    return (singleton == null
            ? Collections.<Signature>emptyList()
            : Members.of(singleton.getType()).allMethods())
        .stream()
            .map(Signature::name)
            .distinct()
            .map(members::statics)
            .filter(Objects::nonNull)
            .flatMap(overloads -> overloads.sorted().stream())
            .filter(each -> each instanceof SingletonSignature)
            .collect(Collectors.toList());
  }

  @Override
  public Map<String, KotlinProperty> properties(boolean onClass) {
    Map<String, KotlinProperty> found = properties.get(onClass);
    if (found == null) {
      found = new LinkedHashMap<>();
      for (Class<?> owner :
          Members.of(onClass && singleton != null ? singleton.getType() : type).supertypes) {
        for (KotlinProperty.Declaration declaration : KotlinMetadata.of(owner).properties) {
          KotlinProperty property = KotlinProperty.find(members, onClass, declaration);
          if (property != null) {
            found.putIfAbsent(property.name, property);
          }
        }
      }
      properties.put(onClass, found);
    }
    return found;
  }

  @Override
  public String propertyOf(String method) {
    for (boolean onClass : new boolean[] {false, true}) {
      for (KotlinProperty each : properties(onClass).values()) {
        if (method.equals(each.declaration.getter) || method.equals(each.declaration.setter)) {
          return each.name;
        }
      }
    }
    return null;
  }

  @Override
  public boolean standsFor(Class<?> wanted) {
    return singleton != null && wanted.isAssignableFrom(singleton.getType());
  }

  @Override
  public Object singleton() {
    try {
      return Declarations.read(singleton, null);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }

  @Override
  public boolean isCompanion() {
    return metadata.kind == KotlinMetadata.Kind.COMPANION && type.getDeclaringClass() != null;
  }

  @Override
  public boolean isHidden() {
    return !metadata.isPublic();
  }

  @Override
  public Class<?> twin(String member) {
    if (isCompanion() || KotlinDefaults.holdsBodies(type)) {
      return type.getDeclaringClass();
    } else if (metadata.facade != null) {
      return metadata.facade;
    }
    return member != null && singleton != null && members.statics(member) != null
        ? singleton.getType()
        : null;
  }

  @Override
  public Class<?> holderOf(String name) {
    return singleton != null && !members.has(name) ? singleton.getType() : null;
  }

  @Override
  public String whyHidden(Class<?> searched, String name) {
    for (Signature method : Members.of(searched).allMethods()) {
      if (method.name().startsWith(name + "-")) {
        return Types.name(type)
            + "."
            + name
            + " takes or returns a value class, so Kotlin hides it from Java. Give it a"
            + " @JvmName, and pass the underlying value.";
      }
    }
    return null;
  }

  @Override
  public Method bodyOf(Method method) {
    return KotlinDefaults.bodyOf(method);
  }

  @Override
  public Object callBody(Method body, Object receiver, Object[] args)
      throws ReflectiveOperationException {
    return KotlinDefaults.callBody(body, receiver, args);
  }

  @Override
  public void rename(Bean bean) {
    KotlinModels.rename(bean, properties(false).values());
  }

  @Override
  public Set<String> copied(Object object, Set<String> all) throws ReflectiveOperationException {
    return KotlinModels.copied(object, all, properties(false).values());
  }

  @Override
  public boolean isMachinery() {
    return KotlinModels.isMachinery(type);
  }

  @Override
  public boolean canFill() {
    return KotlinFiller.canFill(type);
  }

  @Override
  public Object fill(Filling filling, Type target, TypedValue[] items)
      throws ReflectiveOperationException {
    return new KotlinFiller(filling, target).fill(items);
  }

  /** As in Kotlin, of two forms with the same parameters the one that uses fewer defaults wins. */
  private static List<Signature> merge(List<Signature> full, List<Signature> shortened) {
    List<Signature> all = new ArrayList<>(full);
    for (Signature form : shortened) {
      List<Signature> better =
          shortened.stream()
              .filter(each -> omitted(each) < omitted(form))
              .collect(Collectors.toList());
      if (!has(full, form) && !has(better, form)) {
        all.add(form);
      }
    }
    return all;
  }

  private static int omitted(Signature form) {
    return KotlinDefaults.parameterTypes(form.member).length - form.erased.length;
  }

  private static boolean has(List<Signature> signatures, Signature like) {
    return signatures.stream().anyMatch(each -> Arrays.equals(each.erased, like.erased));
  }

  private Field findSingleton() {
    String name = metadata.kind == KotlinMetadata.Kind.OBJECT ? "INSTANCE" : metadata.companion;
    try {
      Field field = name == null ? null : members.field(name);
      return field != null && Access.open(field) ? field : null;
    } catch (Failure | LinkageError outOfReach) {
      return null;
    }
  }
}
