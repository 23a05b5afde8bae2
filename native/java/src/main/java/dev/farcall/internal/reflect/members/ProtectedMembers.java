package dev.farcall.internal.reflect.members;

import java.lang.reflect.Field;
import java.util.List;

/** The protected members that an instance of a generated subclass lets its client reach. */
public interface ProtectedMembers {
  /** Each is called as a public method is. */
  List<Signature> methods(String name);

  /** The field of this name, or null. It is read and written only through this object. */
  Field field(String name);

  Object read(Field field, Object instance) throws ReflectiveOperationException;

  void write(Field field, Object instance, Object value) throws ReflectiveOperationException;
}
