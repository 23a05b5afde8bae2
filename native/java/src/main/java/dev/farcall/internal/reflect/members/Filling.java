package dev.farcall.internal.reflect.members;

import dev.farcall.internal.reflect.types.Mismatch;
import dev.farcall.internal.reflect.types.TypedValue;
import java.lang.reflect.Type;
import java.util.Collection;

/** The filling of one object from a map, for code that knows how to construct that object. */
public interface Filling {
  /** Whether the data is only being checked, so that nothing may be built. */
  boolean isRehearsal();

  /** The property that a key names; or a {@link Mismatch} if it is none of those known. */
  String key(TypedValue key, Collection<String> known);

  Object convert(TypedValue value, Type type);

  /** Sets a property by its setter or field. The object is null in a rehearsal. */
  void write(Object object, String name, TypedValue value) throws ReflectiveOperationException;
}
