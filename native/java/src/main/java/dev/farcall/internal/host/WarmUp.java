package dev.farcall.internal.host;

/** A JVM's first reflective call loads many classes. This makes it while the host is starting. */
public final class WarmUp extends Thread {
  public WarmUp() {
    super("farcall-warm-up");
    setDaemon(true);
  }

  @Override
  public void run() {
    try {
      Math.class.getMethod("abs", int.class).invoke(null, 0);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
