package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.Declarations;
import dev.farcall.internal.reflect.types.Fit;
import dev.farcall.internal.reflect.types.Literal;
import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;

/** Builds the collection, array, map or bean that a declared type asks a literal to be. */
final class Containers {
  /** Tried in order for an interface. The first of each is what a literal is by nature. */
  private static final List<Class<?>> LISTS =
      Arrays.asList(
          ArrayList.class,
          LinkedHashSet.class,
          TreeSet.class,
          LinkedList.class,
          LinkedBlockingQueue.class);

  private static final List<Class<?>> MAPS =
      Arrays.asList(LinkedHashMap.class, TreeMap.class, ConcurrentHashMap.class);

  private Containers() {}

  static Object convert(Conversions conversions, TypedValue arg, Type target) {
    Literal literal = (Literal) arg.value;
    boolean isShared = literal.builds != null && !conversions.isRehearsal;
    Object built = isShared ? Changes.builtAs(literal, target) : null;
    if (built != null) {
      return built;
    }
    Methods methods = methods(arg, Types.erase(target));
    if (methods != null) {
      conversions.note(Fit.FALLBACK);
      built = conversions.convert(TypedValue.of(methods), target);
    } else {
      built = build(conversions, isShared ? Changes.current(conversions.scope, arg) : arg, target);
    }
    if (isShared) {
      Changes.watch(conversions.scope, literal, built, methods == null);
    }
    return built;
  }

  /** A map of callables, where the type has methods to implement and is no map; otherwise null. */
  private static Methods methods(TypedValue arg, Class<?> type) {
    Literal literal = (Literal) arg.value;
    boolean isImplemented =
        literal.isMap
            && literal.items.length > 0
            && Modifier.isAbstract(type.getModifiers())
            && !type.isAssignableFrom(arg.type)
            && !Map.class.isAssignableFrom(type);
    return isImplemented ? Methods.of(literal) : null;
  }

  private static Object build(Conversions conversions, TypedValue arg, Type target) {
    Literal literal = (Literal) arg.value;
    Class<?> type = Types.erase(target);
    Fit outer = conversions.fit;
    conversions.fit = Fit.DIRECT;
    Object result;
    if (!literal.isMap && type.isArray()) {
      result = array(conversions, literal.items, Types.component(target));
    } else if (type.isAssignableFrom(arg.type)
        || (literal.isMap ? Map.class : Collection.class).isAssignableFrom(type)) {
      result = literal.isMap ? map(conversions, arg, target) : collection(conversions, arg, target);
    } else if (literal.isMap && Filler.isBean(type)) {
      result = Filler.fill(conversions, literal, target);
      conversions.fit = conversions.fit.isWithin(Fit.LAST_RESORT) ? Fit.CONVERTED : conversions.fit;
    } else {
      throw new Mismatch(arg, type);
    }
    // To javac a literal is a raw ArrayList or LinkedHashMap, whatever its items need.
    boolean isRaw = type.isAssignableFrom(arg.type) && conversions.fit.isWithin(Fit.LAST_RESORT);
    Fit own = isRaw ? Fit.DIRECT : conversions.fit.inContainer();
    conversions.fit = outer;
    conversions.note(own);
    return result;
  }

  private static Object array(Conversions conversions, TypedValue[] items, Type element) {
    Object array =
        conversions.isRehearsal ? null : Array.newInstance(Types.erase(element), items.length);
    for (int i = 0; i < items.length; i++) {
      Object item = item(conversions, items, i, element);
      if (array != null) {
        Array.set(array, i, item);
      }
    }
    return array;
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The items are converted to the element type.
  private static Object collection(Conversions conversions, TypedValue arg, Type target) {
    TypedValue[] items = ((Literal) arg.value).items;
    Type element = Types.argument(target, Iterable.class, 0);
    Collection<Object> collection;
    if (Types.erase(target) == EnumSet.class && Types.erase(element).isEnum()) {
      collection = conversions.isRehearsal ? null : EnumSet.noneOf(enumType(conversions, element));
    } else {
      collection = (Collection<Object>) create(conversions, arg, Types.erase(target), LISTS);
    }
    for (int i = 0; i < items.length; i++) {
      Object item = item(conversions, items, i, element);
      try {
        if (collection != null) {
          collection.add(item);
        }
      } catch (NullPointerException | ClassCastException thrown) {
        throw refusal(collection, item == null, thrown).inItem(i);
      }
    }
    return collection;
  }

  @SuppressWarnings({
    "unchecked",
    "rawtypes"
  }) // The items are converted to the key and value types.
  private static Object map(Conversions conversions, TypedValue arg, Type target) {
    TypedValue[] items = ((Literal) arg.value).items;
    Type keyType = Types.argument(target, Map.class, 0);
    Type valueType = Types.argument(target, Map.class, 1);
    Map<Object, Object> map;
    if (Types.erase(target) == EnumMap.class && Types.erase(keyType).isEnum()) {
      map = conversions.isRehearsal ? null : new EnumMap(enumType(conversions, keyType));
    } else {
      map = (Map<Object, Object>) create(conversions, arg, Types.erase(target), MAPS);
    }

    for (int i = 0; i < items.length; i += 2) {
      try {
        Object key =
            conversions.convert(
                conversions.inBean ? jsonKey(items[i], keyType) : items[i], keyType);
        Object value = conversions.convert(items[i + 1], valueType);
        if (map != null) {
          put(map, key, value, i / 2);
        }
      } catch (Mismatch mismatch) {
        throw mismatch.inKey(items[i]);
      }
    }
    return map;
  }

  private static void put(Map<Object, Object> map, Object key, Object value, int count) {
    try {
      map.put(key, value);
    } catch (NullPointerException | ClassCastException thrown) {
      throw refusal(map, key == null || value == null, thrown);
    }
    if (map.size() <= count) {
      throw new Mismatch("two keys are the same in Java");
    }
  }

  /** These two exceptions are how a container says that it does not take an item. */
  private static Mismatch refusal(Object container, boolean isNull, RuntimeException thrown) {
    return new Mismatch(
        Types.name(container.getClass())
            + " cannot hold "
            + (isNull ? "null" : "it: " + Throwables.summary(thrown)));
  }

  /** JSON writes every key as a string, so in a bean "7" is also the key of a Map of Long. */
  private static TypedValue jsonKey(TypedValue key, Type keyType) {
    boolean isDigits =
        key.value instanceof String && ((String) key.value).matches("0|-?[1-9][0-9]{0,18}");
    return isDigits && Number.class.isAssignableFrom(Types.erase(keyType))
        ? TypedValue.of(new BigInteger((String) key.value))
        : key;
  }

  @SuppressWarnings("rawtypes") // No type can be named for an enum that is known only at run time.
  private static Class enumType(Conversions conversions, Type type) {
    conversions.scope.policy.checkArgument(Types.erase(type));
    return Types.erase(type);
  }

  private static Object item(Conversions conversions, TypedValue[] items, int index, Type type) {
    try {
      return conversions.convert(items[index], type);
    } catch (Mismatch mismatch) {
      throw mismatch.inItem(index);
    }
  }

  /** An empty container of the type; null in a rehearsal. */
  private static Object create(
      Conversions conversions, TypedValue arg, Class<?> type, List<Class<?>> usual) {
    if (type.isAssignableFrom(arg.type)) {
      if (conversions.isRehearsal) {
        return null;
      }
      return usual == MAPS ? new LinkedHashMap<>() : new ArrayList<>();
    }
    Class<?> concrete = usual.stream().filter(type::isAssignableFrom).findFirst().orElse(type);
    Constructor<?> constructor = Filler.plainConstructor(concrete);
    if (constructor == null) {
      throw new Mismatch(arg, type);
    } else if (conversions.isRehearsal) {
      return null;
    }
    if (!usual.contains(concrete)) {
      conversions.scope.policy.check(concrete, Policy.CONSTRUCTOR);
      conversions.scope.policy.check(concrete, usual == MAPS ? "put" : "add");
    }
    try {
      return Declarations.call(constructor, null, null);
    } catch (ReflectiveOperationException e) {
      throw Failure.of(e);
    }
  }
}
