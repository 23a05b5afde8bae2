package dev.farcall.internal.reflect.members;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The public members of a class as javac sees them, found once. Nothing here initialises a class.
 *
 * <p>Reflection's own list will not do: it has bridges, hidden statics, and methods of classes that
 * cannot be called from outside. So declarations are gathered from every supertype, and those that
 * have the same parameters as seen through this class count as one method.
 */
public final class Members {
  private static final ClassCache<Members> CACHE = new ClassCache<>();
  private static final Map<ClassLoader, Boolean> SEES_KOTLIN =
      Collections.synchronizedMap(new WeakHashMap<>());

  public final Class<?> type;

  /** The type itself, its superclasses, its interfaces with each before its parents, and Object. */
  public final List<Class<?>> supertypes;

  /** What Kotlin adds; null unless Kotlin wrote the type or one of its supertypes. */
  public final KotlinSupport.View kotlin;

  /** Null unless the type is a subclass that the executor generated. */
  public final ProtectedMembers protectedMembers;

  private final Map<String, Overloads> methods = new ConcurrentHashMap<>();
  private volatile Map<String, Field> fields;
  private volatile Map<String, List<Method>> declared;
  private volatile Overloads constructors;
  private volatile List<Signature> abstractMethods;
  private volatile List<Method> genericResults;

  private Members(Class<?> type, ProtectedMembers protectedMembers) {
    this.protectedMembers = protectedMembers;
    this.type = type;
    this.supertypes = Types.supertypes(type);
    this.kotlin = seesKotlin(type) ? KotlinSupport.INSTANCE.view(this) : null;
  }

  public static Members of(Class<?> type) {
    Members members = CACHE.get(type);
    return members != null ? members : CACHE.put(type, new Members(type, null));
  }

  /** Introduces a class that was just generated. The caller must hold on to the result. */
  public static Members ofSubclass(Class<?> type, ProtectedMembers protectedMembers) {
    return CACHE.put(type, new Members(type, protectedMembers));
  }

  /** The methods of this name, or null. Misses are not kept: a client can make up any number. */
  public Overloads methods(String name) {
    Overloads overloads = methods.get(name);
    if (overloads == null) {
      List<Signature> found = findMethods(name);
      if (found.isEmpty()) {
        return null;
      }
      overloads = new Overloads(Types.name(type) + "." + name, found);
      methods.put(name, overloads);
    }
    return overloads;
  }

  /** The methods of this name that can be called on the class itself, or null. */
  public Overloads statics(String name) {
    Overloads all = methods(name);
    Overloads own = all == null ? null : all.statics;
    return kotlin == null ? own : kotlin.statics(name, own);
  }

  public Overloads constructors() {
    if (constructors == null) {
      List<Signature> found = new ArrayList<>();
      for (Constructor<?> constructor :
          Declarations.<Constructor<?>>of(type, Constructor.class, true)) {
        if (!constructor.isSynthetic() && Access.open(constructor)) {
          found.add(new Signature(constructor, type));
        }
      }
      constructors =
          new Overloads(
              "new " + Types.name(type), kotlin == null ? found : kotlin.constructors(found));
    }
    return constructors;
  }

  /** The public field of this name, or null. */
  public Field field(String name) {
    return allFields().get(name);
  }

  public boolean has(String name) {
    return hasMethod(name) || field(name) != null;
  }

  public boolean hasMethod(String name) {
    return methods(name) != null || statics(name) != null;
  }

  /** Every method, in a fixed order. */
  public List<Signature> allMethods() {
    Set<String> names = new TreeSet<>();
    for (Class<?> owner : supertypes) {
      names.addAll(of(owner).declared().keySet());
    }
    List<Signature> all = new ArrayList<>();
    for (String name : names) {
      Overloads overloads = methods(name);
      if (overloads != null) {
        all.addAll(overloads.sorted());
      }
    }
    return all;
  }

  /** Every public field, by name. */
  public Map<String, Field> allFields() {
    if (fields == null) {
      Map<String, Field> all = new TreeMap<>();
      for (Class<?> owner : supertypes) {
        for (Field field : Declarations.<Field>of(owner, Field.class, true)) {
          // A public class's constant can be read even if it comes from a hidden one, like
          // ZipFile's.
          if (!field.isSynthetic()
              && (Access.open(field) || Access.isStatic(field) && Access.isPublic(type))) {
            all.putIfAbsent(field.getName(), field);
          }
        }
      }
      fields = all;
    }
    return fields;
  }

  /** The one method that a lambda would implement, or null. */
  public Signature functionalMethod() {
    if (!type.isInterface() || type.isAnnotation()) {
      return null;
    } else if (abstractMethods == null) {
      List<Signature> found = new ArrayList<>();
      for (Signature method : allMethods()) {
        if (method.isAbstract()) {
          found.add(method);
        }
      }
      abstractMethods = found;
    }
    return abstractMethods.size() == 1 ? abstractMethods.get(0) : null;
  }

  /** The instance methods that return a type variable. */
  public List<Method> genericResults() {
    if (genericResults == null) {
      List<Method> found = new ArrayList<>();
      for (Class<?> owner : supertypes) {
        of(owner).declared().values().forEach(found::addAll);
      }
      found.removeIf(
          method ->
              Access.isStatic(method)
                  || !(new Signature(method, Object.class).genericReturn instanceof TypeVariable));
      genericResults = found;
    }
    return genericResults;
  }

  private List<Signature> findMethods(String name) {
    Map<List<Class<?>>, Signature> callable = new LinkedHashMap<>();
    Map<List<Class<?>>, Method> enclosed = new LinkedHashMap<>();
    for (Class<?> owner : supertypes) {
      for (Method method : of(owner).declared(name)) {
        // An interface's statics are not inherited.
        if (method.isSynthetic()
            || owner != type && owner.isInterface() && Access.isStatic(method)) {
          continue;
        }
        Signature signature = new Signature(method, type);
        List<Class<?>> key = Arrays.asList(signature.erased);
        if (!Access.isPublic(owner)) {
          enclosed.putIfAbsent(key, method);
        } else if (!(signature.isStatic() && enclosed.containsKey(key)) && Access.open(method)) {
          callable.putIfAbsent(key, signature);
        }
      }
    }
    for (Map.Entry<List<Class<?>>, Method> entry : enclosed.entrySet()) {
      Method way = callable.containsKey(entry.getKey()) ? null : wayTo(entry.getValue());
      if (way != null) {
        callable.put(entry.getKey(), new Signature(entry.getValue(), way, type));
      }
    }
    if (protectedMembers != null) {
      protectedMembers
          .methods(name)
          .forEach(each -> callable.putIfAbsent(Arrays.asList(each.erased), each));
    }
    List<Signature> found = new ArrayList<>(callable.values());
    return kotlin == null ? found : kotlin.methods(name, found);
  }

  /** How to call a method that only a non-public class declares: by a public bridge, or opened. */
  private Method wayTo(Method method) {
    for (Class<?> owner : supertypes) {
      for (Method bridge : of(owner).declared(method.getName())) {
        if (bridge.isBridge()
            && Access.isPublic(owner)
            && Arrays.equals(bridge.getParameterTypes(), method.getParameterTypes())) {
          return bridge;
        }
      }
    }
    return Access.open(method) ? method : null;
  }

  /** Whether the type and its supertypes add no public method to Object's. */
  public boolean isMarker() {
    return supertypes.stream()
        .allMatch(each -> each == Object.class || of(each).declared().isEmpty());
  }

  public List<Method> declared(String name) {
    return declared().getOrDefault(name, Collections.emptyList());
  }

  private Map<String, List<Method>> declared() {
    if (declared == null) {
      Map<String, List<Method>> byName = new HashMap<>();
      if (!Access.isGenerated(type)) {
        for (Method method : Declarations.<Method>of(type, Method.class, true)) {
          byName.putIfAbsent(method.getName(), new ArrayList<>());
          byName.get(method.getName()).add(method);
        }
      }
      declared = byName;
    }
    return declared;
  }

  /** Asked here, so that an app without Kotlin never loads the classes that know about it. */
  private static boolean seesKotlin(Class<?> type) {
    if (Platform.isBuiltIn(type)) {
      return false;
    }
    ClassLoader loader = type.getClassLoader();
    if (!SEES_KOTLIN.containsKey(loader)) {
      try {
        SEES_KOTLIN.put(loader, Class.forName("kotlin.Metadata", false, loader).isAnnotation());
      } catch (ClassNotFoundException absent) {
        SEES_KOTLIN.put(loader, false);
      }
    }
    return SEES_KOTLIN.get(loader);
  }
}
