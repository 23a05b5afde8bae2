package dev.farcall.internal.agent;

import dev.farcall.internal.platform.Definer;
import dev.farcall.internal.platform.Loaders;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * The loaders of an app that never named them. First come its threads' context loaders, which is
 * where fat jars and containers put the running code, each before its parents. Then comes the class
 * path, and last every other loader that has defined a class, such as a plugin's.
 */
final class AppLoaders extends Loaders {
  private final Instrumentation instrumentation;

  AppLoaders(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  @Override
  public List<ClassLoader> current() {
    List<ClassLoader> found = contextLoaders();
    found.add(ClassLoader.getSystemClassLoader());
    for (Class<?> type : instrumentation.getAllLoadedClasses()) {
      found.add(type.getClassLoader());
    }
    Set<ClassLoader> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    found.removeIf(loader -> !seen.add(loader) || !isApps(loader));
    return found;
  }

  private static List<ClassLoader> contextLoaders() {
    ThreadGroup root = Thread.currentThread().getThreadGroup();
    while (root.getParent() != null) {
      root = root.getParent();
    }
    Thread[] threads = new Thread[2 * root.activeCount()];
    List<ClassLoader> loaders = new ArrayList<>();
    for (Thread thread : Arrays.copyOf(threads, root.enumerate(threads))) {
      // Ours would keep a loader first after the app has replaced it.
      if (!thread.getName().startsWith("farcall")) {
        loaders.add(thread.getContextClassLoader());
      }
    }
    loaders.sort(Comparator.comparingInt(AppLoaders::depth).reversed());
    return loaders;
  }

  private static int depth(ClassLoader loader) {
    return loader == null ? 0 : 1 + depth(loader.getParent());
  }

  /** Not the runtime's, this library's, or one that holds a single generated class. */
  private static boolean isApps(ClassLoader loader) {
    return loader != null
        && loader != AppLoaders.class.getClassLoader()
        && !(loader instanceof Definer)
        && !loader.getClass().getName().matches("(sun|jdk\\.internal)\\.reflect\\..*");
  }
}
