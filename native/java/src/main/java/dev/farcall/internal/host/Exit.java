package dev.farcall.internal.host;

import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.Threads;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/**
 * A host's way out. All that it needs is made beforehand, so it works on a full heap: shutdown
 * hooks get their turn, and a thread that is already waiting halts the JVM if they never end.
 */
public final class Exit implements Runnable {
  public static final int OK = 0;
  public static final int FAILED = 1;
  public static final int WRONG_USAGE = 2;
  public static final int OUT_OF_MEMORY = 4;
  private static final int HOOKS_CUT_SHORT = 3;

  private static final String WAIT_PROPERTY = "farcall.shutdownWaitMs";
  private static final int WAIT_MILLIS = 30_000;

  private final Runtime runtime = Runtime.getRuntime();
  private final OutputStream stderr = new FileOutputStream(FileDescriptor.err);
  private final CountDownLatch begun = new CountDownLatch(1);
  private final long waitMillis;
  private final byte[] complaint;

  private Exit(long waitMillis) {
    this.waitMillis = waitMillis;
    String wait = waitMillis % 1000 == 0 ? waitMillis / 1000 + " s" : waitMillis + " ms";
    this.complaint =
        ("farcall: shutdown hooks were still running after " + wait + ", so the JVM was halted.\n")
            .getBytes(StandardCharsets.UTF_8);
  }

  /** Throws {@link IllegalArgumentException} if the property that sets the wait is wrong. */
  public static Exit prepare() {
    String wait = System.getProperty(WAIT_PROPERTY);
    Exit exit =
        new Exit(
            wait == null
                ? WAIT_MILLIS
                : Arguments.number("-D" + WAIT_PROPERTY, wait, Integer.MAX_VALUE));
    Thread halter = Threads.daemon("farcall-halt", exit);
    // Loads the JVM's own classes for shutting down, which would allocate.
    exit.runtime.removeShutdownHook(halter);
    halter.start();
    return exit;
  }

  /** Never returns. */
  public void with(int status) {
    try {
      Heap.spendReserve();
      begun.countDown();
      runtime.exit(status);
    } finally {
      runtime.halt(status);
    }
  }

  @Override
  public void run() {
    while (begun.getCount() > 0) {
      try {
        begun.await();
      } catch (InterruptedException | OutOfMemoryError stray) {
        // Only the exit ends the wait.
      }
    }
    try {
      sleep(waitMillis * 1_000_000);
      stderr.write(complaint);
    } catch (IOException nobodyListens) {
      // The status says it too.
    } finally {
      runtime.halt(HOOKS_CUT_SHORT);
    }
  }

  private static void sleep(long nanos) {
    long deadline = System.nanoTime() + nanos;
    for (long left = nanos; left > 0; left = deadline - System.nanoTime()) {
      Thread.interrupted();
      LockSupport.parkNanos(left);
    }
  }
}
