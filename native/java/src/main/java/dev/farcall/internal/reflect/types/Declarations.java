package dev.farcall.internal.reflect.types;

import dev.farcall.internal.platform.Platform;
import dev.farcall.wire.Failure;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Lists and uses the members that a class declares. Reflection lists all or none: one that names a
 * missing class hides the rest, which Java would call. Here only that one is left out.
 *
 * <p>On a JVM the rest then come from a {@link StandIn}, so whatever is listed here must be called,
 * read and asked for its owner here too.
 */
public final class Declarations {
  /** Given as the receiver of a constructor, it builds the object in that constructor's place. */
  public interface Maker {
    Object make(Constructor<?> constructor, Object[] arguments) throws ReflectiveOperationException;
  }

  private Declarations() {}

  /** The members of one kind: {@code Method}, {@code Field} or {@code Constructor}. */
  public static <M extends Member> List<M> of(
      Class<?> type, Class<? super M> kind, boolean onlyPublic) {
    List<M> found = new ArrayList<>();
    for (Member member : list(type, kind, onlyPublic)) {
      if (owner(member) == type
          && (!onlyPublic || Modifier.isPublic(member.getModifiers()))
          && missingIn(member) == null) {
        @SuppressWarnings("unchecked") // Each was listed by its kind.
        M listed = (M) member;
        found.add(listed);
      }
    }
    return found;
  }

  /** The missing class that keeps a method, field or {@code <init>} out of the lists; or null. */
  public static String missingClass(Class<?> type, String name) {
    try {
      for (Class<?> kind : Arrays.asList(Method.class, Field.class, Constructor.class)) {
        for (Member member : list(type, kind, false)) {
          String own = member instanceof Constructor ? "<init>" : member.getName();
          if (own.equals(name) && missingIn(member) != null) {
            return missingIn(member);
          }
        }
      }
    } catch (Failure unlisted) {
      return null;
    }
    return StandIn.missingClass(type, name);
  }

  /** The class that declares a member. */
  public static Class<?> owner(Member member) {
    StandIn standIn = StandIn.holding(member.getDeclaringClass());
    return standIn == null ? member.getDeclaringClass() : standIn.real;
  }

  /** Calls a method, or a constructor. The receiver of that is null or a {@link Maker}. */
  public static Object call(Member member, Object receiver, Object[] arguments)
      throws ReflectiveOperationException {
    if (member instanceof Constructor && receiver != null) {
      return ((Maker) receiver).make((Constructor<?>) member, arguments);
    }
    StandIn standIn = StandIn.holding(member.getDeclaringClass());
    if (standIn != null) {
      return standIn.use(member, receiver, arguments);
    }
    return member instanceof Method
        ? ((Method) member).invoke(receiver, arguments)
        : ((Constructor<?>) member).newInstance(arguments);
  }

  public static Object read(Field field, Object receiver) throws ReflectiveOperationException {
    StandIn standIn = StandIn.holding(field.getDeclaringClass());
    return standIn == null ? field.get(receiver) : standIn.use(field, receiver, null);
  }

  public static void write(Field field, Object receiver, Object value)
      throws ReflectiveOperationException {
    StandIn standIn = StandIn.holding(field.getDeclaringClass());
    if (standIn == null) {
      field.set(receiver, value);
    } else {
      standIn.use(field, receiver, new Object[] {value});
    }
  }

  private static Member[] list(Class<?> type, Class<?> kind, boolean onlyPublic) {
    try {
      return reflect(type, kind, onlyPublic);
    } catch (NoClassDefFoundError missing) {
      if (onlyPublic) {
        // The fault may be in a supertype.
        return list(type, kind, false);
      }
      Member[] unresolved =
          kind == Constructor.class ? null : Platform.unresolvedMembers(type, kind == Method.class);
      return unresolved != null ? unresolved : reflect(StandIn.of(type, missing), kind, false);
    }
  }

  private static Member[] reflect(Class<?> type, Class<?> kind, boolean onlyPublic) {
    if (kind == Method.class) {
      return onlyPublic ? type.getMethods() : type.getDeclaredMethods();
    } else if (kind == Field.class) {
      return onlyPublic ? type.getFields() : type.getDeclaredFields();
    }
    return onlyPublic ? type.getConstructors() : type.getDeclaredConstructors();
  }

  /** ART resolves a member's types only when they are asked for. */
  private static String missingIn(Member member) {
    try {
      if (member instanceof Method) {
        ((Method) member).getReturnType();
        ((Method) member).getParameterTypes();
      } else if (member instanceof Field) {
        ((Field) member).getType();
      } else {
        ((Constructor<?>) member).getParameterTypes();
      }
      return null;
    } catch (NoClassDefFoundError missing) {
      return missing.getMessage();
    }
  }
}
