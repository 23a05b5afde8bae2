package dev.farcall.internal.reflect.types;

import dev.farcall.internal.platform.Platform;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;

/** Which classes and members can be reached. */
public final class Access {
  private Access() {}

  /** Whether any Java code could use this class's public members through it. */
  public static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !isGenerated(type)
        && Platform.isExported(type);
  }

  /** Whether the app or one of its libraries wrote this class. */
  public static boolean isApps(Class<?> type) {
    return !Platform.isBuiltIn(type) && !isGenerated(type) && !type.isArray();
  }

  /**
   * A proxy, a lambda or one of our subclasses. Its own methods have lost their generic types and
   * their varargs.
   */
  public static boolean isGenerated(Class<?> type) {
    return type.isSynthetic() || type.getSuperclass() == Proxy.class;
  }

  /** Makes a member usable if it is public in a public class, or belongs to the app. */
  public static <M extends AccessibleObject & Member> boolean open(M member) {
    Class<?> owner = Declarations.owner(member);
    if (isApps(owner)) {
      // Even if it seems public: R8 can leave a nested class package-private, and record it as
      // public.
      try {
        member.setAccessible(true);
        return true;
      } catch (RuntimeException closedModule) {
        // It may still be exported.
      }
    }
    return Modifier.isPublic(member.getModifiers()) && isPublic(owner);
  }

  public static boolean isStatic(Member member) {
    return Modifier.isStatic(member.getModifiers());
  }
}
