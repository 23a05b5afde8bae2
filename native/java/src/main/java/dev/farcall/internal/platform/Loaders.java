package dev.farcall.internal.platform;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Where classes are found by name. */
public abstract class Loaders {
  /** The loaders to ask, in order. They may be others the next time, so nobody keeps the list. */
  public abstract List<ClassLoader> current();

  public static Loaders of(ClassLoader loader) {
    return new Fixed(null, loader);
  }

  /**
   * This library's own loader, after the calling thread's context loader if that descends from it.
   * That is how a fat jar or a container gives an app classes that a shared library cannot see.
   */
  public static Loaders ofCaller() {
    ClassLoader own = Loaders.class.getClassLoader();
    ClassLoader context = Thread.currentThread().getContextClassLoader();
    for (ClassLoader each = context; each != null; each = each.getParent()) {
      if (each.getParent() == own) {
        return new Fixed(context, own);
      }
    }
    return of(own);
  }

  private static final class Fixed extends Loaders {
    /** Weak, since a container may undeploy the app and keep this library. */
    private final Reference<ClassLoader> first;

    private final ClassLoader last;

    Fixed(ClassLoader first, ClassLoader last) {
      this.first = new WeakReference<>(first);
      this.last = last;
    }

    @Override
    public List<ClassLoader> current() {
      ClassLoader alive = first.get();
      return alive == null ? Collections.singletonList(last) : Arrays.asList(alive, last);
    }
  }
}
