package dev.farcall.internal.platform;

import dev.farcall.platform.MainThread;
import java.lang.reflect.Method;

/** Android's framework, reached by reflection so that one jar serves every runtime. */
final class Android {
  /** The API level, or 0 anywhere else: also on a JVM that has the SDK's stubs on its path. */
  static final int LEVEL = level();

  private static final int FIRST_LEVEL_WITH_HIDDEN_APIS = 28;

  private Android() {}

  /** The main Looper's thread, or null in a process that has none, as a shell tool may not. */
  static MainThread mainThread() {
    try {
      Object looper = Reflective.get(null, "android.os.Looper", "getMainLooper");
      return looper == null ? null : new LooperThread(looper);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot reach Android's main Looper", e);
    }
  }

  /** Goes by the name alone, since the class may be what is missing. */
  static String whyMissing(String className) {
    if (!className.matches(
        "(android(?!\\.support\\.)|com\\.android\\.internal|dalvik|javax?)\\..*")) {
      return " If it is in the source, R8 or ProGuard may have removed or renamed it: mark it with"
          + " @dev.farcall.Keep, or add a -keep rule.";
    }
    return " This device has API level "
        + LEVEL
        + (LEVEL < FIRST_LEVEL_WITH_HIDDEN_APIS
            ? "."
            : ", and hides members that are not in the public SDK.");
  }

  private static int level() {
    try {
      return Class.forName("android.os.Build$VERSION").getField("SDK_INT").getInt(null);
    } catch (ReflectiveOperationException | LinkageError notAndroid) {
      return 0;
    }
  }

  private static final class LooperThread implements MainThread {
    private final Method post = Reflective.find("android.os.Handler", "post", Runnable.class);
    private final Object handler;
    private final Object thread;

    LooperThread(Object looper) throws ReflectiveOperationException {
      handler = post.getDeclaringClass().getConstructor(looper.getClass()).newInstance(looper);
      thread = Reflective.get(looper, "android.os.Looper", "getThread");
    }

    @Override
    public void post(Runnable task) {
      Reflective.call(post, handler, task);
    }

    @Override
    public boolean isCurrent() {
      return Thread.currentThread() == thread;
    }
  }
}
