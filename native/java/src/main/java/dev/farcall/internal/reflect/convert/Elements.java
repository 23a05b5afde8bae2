package dev.farcall.internal.reflect.convert;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.reflect.members.Members;
import dev.farcall.internal.reflect.policy.Policy;
import dev.farcall.internal.reflect.types.Access;
import dev.farcall.internal.reflect.types.TypedValue;
import java.lang.reflect.Array;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;

/** The elements of anything that can be walked, one at a time and with their types. */
public final class Elements {
  private final Iterator<?> iterator;
  private final Class<?> declared;
  private final boolean isLazy;

  private Elements(Iterator<?> iterator, Class<?> declared) {
    this(iterator, declared, true);
  }

  private Elements(Iterator<?> iterator, Class<?> declared, boolean isLazy) {
    this.isLazy = isLazy;
    this.iterator = iterator;
    this.declared = declared;
  }

  /** Null unless the source is an array, Iterable, Map, Iterator, Enumeration or stream. */
  public static Elements of(Policy policy, Object source) {
    Class<?> type = source.getClass();
    if (type.isArray()) {
      return new Elements(
          IntStream.range(0, Array.getLength(source))
              .mapToObj(i -> Array.get(source, i))
              .iterator(),
          type.getComponentType(),
          false);
    } else if (source instanceof Iterable) {
      policy.checkRead(type, "iterator");
      return new Elements(((Iterable<?>) source).iterator(), Object.class, !isInMemory(source));
    } else if (source instanceof Map) {
      policy.checkRead(type, "entrySet");
      return new Elements(
          ((Map<?, ?>) source).entrySet().iterator(), Object.class, !isInMemory(source));
    } else if (source instanceof BaseStream) {
      policy.check(type, "iterator");
      return of(((BaseStream<?, ?>) source).iterator());
    } else if (source instanceof Iterator) {
      policy.check(type, "next");
      return of((Iterator<?>) source);
    } else if (source instanceof Enumeration) {
      policy.check(type, "nextElement");
      return of(iteratorOf((Enumeration<?>) source));
    }
    return null;
  }

  /** Whether reading ahead could block, or be seen. */
  public boolean isLazy() {
    return isLazy;
  }

  /** The next element, or null after the last. */
  public TypedValue next() {
    if (!iterator.hasNext()) {
      return null;
    }
    Object element = iterator.next();
    return element == null && declared == Object.class
        ? TypedValue.NULL
        : TypedValue.declared(element, declared);
  }

  /** An app's own collection may fetch or compute as it is walked, unless it only inherits that. */
  private static boolean isInMemory(Object source) {
    Class<?> type = source.getClass();
    while (!Platform.isBuiltIn(type)
        && Members.of(type).declared("iterator").isEmpty()
        && Members.of(type).declared("entrySet").isEmpty()) {
      type = type.getSuperclass();
    }
    return (source instanceof Collection || source instanceof Map)
        && Platform.isBuiltIn(type)
        && !Modifier.isAbstract(type.getModifiers())
        && type != Object.class
        && !Access.isGenerated(source.getClass());
  }

  private static Elements of(Iterator<?> iterator) {
    if (iterator instanceof PrimitiveIterator.OfInt) {
      return new Elements(iterator, int.class);
    } else if (iterator instanceof PrimitiveIterator.OfLong) {
      return new Elements(iterator, long.class);
    }
    return new Elements(
        iterator, iterator instanceof PrimitiveIterator.OfDouble ? double.class : Object.class);
  }

  private static Iterator<Object> iteratorOf(Enumeration<?> enumeration) {
    return new Iterator<Object>() {
      @Override
      public boolean hasNext() {
        return enumeration.hasMoreElements();
      }

      @Override
      public Object next() {
        return enumeration.nextElement();
      }
    };
  }
}
