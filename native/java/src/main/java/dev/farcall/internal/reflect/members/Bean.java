package dev.farcall.internal.reflect.members;

import dev.farcall.internal.platform.ClassCache;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Numbers;
import dev.farcall.wire.Failure;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The properties of a class, by JavaBeans naming, record components and fields. Found once. */
public final class Bean {
  private static final ClassCache<Bean> CACHE = new ClassCache<>();

  /** A record's accessors in order, or null for any other class. */
  public final List<Method> components;

  /**
   * Instance fields, a parent's first: the public ones, and the private ones of the app's classes.
   */
  public final Map<String, Field> fields = new LinkedHashMap<>();

  public final Map<String, Signature> getters = new TreeMap<>();
  public final Map<String, List<Signature>> setters = new TreeMap<>();

  private Bean(Class<?> type) {
    try {
      components = Platform.recordAccessors(type);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
    addFields(type);
    for (Signature method : Members.of(type).allMethods()) {
      if (!method.isStatic()
          && method.member.getDeclaringClass() != Object.class
          && method.isAsCompiled()) {
        addAccessor(method);
      }
    }
    if (Members.of(type).kotlin != null) {
      Members.of(type).kotlin.rename(this);
    }
  }

  public static Bean of(Class<?> type) {
    Bean bean = CACHE.get(type);
    return bean != null ? bean : CACHE.put(type, new Bean(type));
  }

  /** The method that reads a property, or null. */
  public Signature getter(String name) {
    for (Method accessor : components == null ? Collections.<Method>emptyList() : components) {
      if (accessor.getName().equals(name) && Access.open(accessor)) {
        return new Signature(accessor, accessor.getDeclaringClass());
      }
    }
    for (Signature getter :
        getters.containsKey(name) ? Collections.<Signature>emptyList() : getters.values()) {
      if (conventional(getter.name().substring(getter.name().startsWith("is") ? 2 : 3))
          .equals(name)) {
        return getter;
      }
    }
    return getters.get(name);
  }

  /** Whether a method is the getter or a setter of a property. */
  public boolean isAccessor(String method, String property) {
    Signature getter = getter(property);
    return getter != null && getter.name().equals(method)
        || setters.containsKey(property) && setters.get(property).get(0).name().equals(method);
  }

  /** The properties that filling may set. */
  public Set<String> writable() {
    Set<String> names = new HashSet<>(setters.keySet());
    for (Field field : fields.values()) {
      if (isWritable(field)) {
        names.add(field.getName());
      }
    }
    return names;
  }

  /**
   * Whether filling may write a field. Reads of a final constant are compiled in, so it may not.
   */
  private static boolean isWritable(Field field) {
    boolean mayBeConstant = field.getType().isPrimitive() || field.getType() == String.class;
    return !Modifier.isFinal(field.getModifiers())
        || !Modifier.isPublic(field.getModifiers()) && !mayBeConstant;
  }

  private void addFields(Class<?> type) {
    if (type.getSuperclass() != null) {
      addFields(type.getSuperclass());
    }
    for (Field field : Declarations.<Field>of(type, Field.class, !Access.isApps(type))) {
      boolean isHidden =
          Modifier.isTransient(field.getModifiers()) && !Modifier.isPublic(field.getModifiers());
      if (!Access.isStatic(field) && !field.isSynthetic() && !isHidden && Access.open(field)) {
        fields.put(field.getName(), field);
      }
    }
  }

  private void addAccessor(Signature method) {
    String name = method.name();
    if (method.erased.length == 1 && hasPrefix(name, "set")) {
      for (String key :
          new HashSet<>(
              Arrays.asList(property(name.substring(3)), conventional(name.substring(3))))) {
        setters.computeIfAbsent(key, absent -> new ArrayList<>()).add(method);
      }
    } else if (method.erased.length == 0 && hasPrefix(name, "get") && !method.isVoid()) {
      getters.putIfAbsent(property(name.substring(3)), method);
    } else if (method.erased.length == 0
        && hasPrefix(name, "is")
        && Numbers.unboxed(method.returns) == boolean.class) {
      getters.put(property(name.substring(2)), method);
    }
  }

  private static boolean hasPrefix(String name, String prefix) {
    return name.length() > prefix.length()
        && name.startsWith(prefix)
        && !Character.isLowerCase(name.charAt(prefix.length()));
  }

  /** A property is spelled as its field is, if it has one: {@code isActive}, {@code xAxis}. */
  private String property(String capitalised) {
    for (String spelling : Arrays.asList(lowered(capitalised), capitalised, "is" + capitalised)) {
      if (fields.containsKey(spelling)) {
        return spelling;
      }
    }
    return conventional(capitalised);
  }

  /** By the JavaBeans rule, {@code getName} reads name and {@code getURL} reads URL. */
  private static String conventional(String capitalised) {
    return capitalised.length() > 1 && Character.isUpperCase(capitalised.charAt(1))
        ? capitalised
        : lowered(capitalised);
  }

  private static String lowered(String capitalised) {
    return Character.toLowerCase(capitalised.charAt(0)) + capitalised.substring(1);
  }
}
