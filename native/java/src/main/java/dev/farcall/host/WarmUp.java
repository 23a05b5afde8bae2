package dev.farcall.host;

/** A JVM's first reflective call loads many classes. This makes it while the host is starting. */
final class WarmUp extends Thread {
  WarmUp() {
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
