package dev.farcall.internal.host;

import dev.farcall.connection.ByteStream;
import java.io.ByteArrayInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.concurrent.CountDownLatch;

/** The inherited descriptors on which a host serves its parent. */
public final class Pipes implements ByteStream {
  private final InputStream in;
  private final OutputStream out;
  private final CountDownLatch closed = new CountDownLatch(1);

  private Pipes(InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Takes stdin and stdout, and points Java code's use of them elsewhere. */
  public static Pipes standard() {
    System.setOut(System.err);
    System.setIn(new ByteArrayInputStream(new byte[0]));
    return new Pipes(
        new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
  }

  public static Pipes inherited(int in, int out) throws IOException {
    try {
      return new Pipes(new FileInputStream(descriptor(in)), new FileOutputStream(descriptor(out)));
    } catch (ReflectiveOperationException | RuntimeException unsupported) {
      // The last resort, since Linux cannot open a socket this way, and Node's pipes are sockets.
      return new Pipes(
          new FileInputStream("/dev/fd/" + in), new FileOutputStream("/dev/fd/" + out));
    }
  }

  @Override
  public InputStream input() {
    return in;
  }

  @Override
  public OutputStream output() {
    return out;
  }

  @Override
  public void accepted() {}

  /** The descriptors themselves close with the process. */
  @Override
  public void close() {
    closed.countDown();
  }

  public void awaitClose() throws InterruptedException {
    closed.await();
  }

  /**
   * Java has no public way to wrap a descriptor. ReflectionFactory opens the private constructor on
   * every JVM since 8, with no flag and none of the warnings that Unsafe now prints.
   */
  private static FileDescriptor descriptor(int number) throws ReflectiveOperationException {
    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
    Method open =
        factory.getMethod("newConstructorForSerialization", Class.class, Constructor.class);
    Object instance = factory.getMethod("getReflectionFactory").invoke(null);
    Constructor<?> constructor =
        (Constructor<?>)
            open.invoke(
                instance,
                FileDescriptor.class,
                FileDescriptor.class.getDeclaredConstructor(int.class));
    // Java 8 leaves this to the caller, and later versions forbid it.
    if (System.getProperty("java.specification.version").startsWith("1.")) {
      constructor.setAccessible(true);
    }
    return (FileDescriptor) constructor.newInstance(number);
  }
}
