package dev.farcall.wire;

import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.Throwables;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;

/**
 * Why a request failed, as the client will hear it. The cause, if any, is what native code threw.
 * It has no stack trace of its own: it reports on the client's call, not on the executor.
 */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Code code;
  private int step = -1;

  public Failure(Code code, String message) {
    this(code, message, null);
  }

  public Failure(Code code, String message, Throwable thrown) {
    super(message, thrown, false, false);
    this.code = code;
  }

  /** The failure for anything caught around a step, with reflection's wrapper taken off. */
  public static Failure of(Throwable caught) {
    Heap.makeRoomToReport(caught);
    if (caught instanceof Failure) {
      return (Failure) caught;
    }
    boolean wrapped = caught instanceof InvocationTargetException && caught.getCause() != null;
    return thrown(wrapped ? caught.getCause() : caught);
  }

  /**
   * The failure for what native code threw. A callback that the executor gave up on sets the code.
   */
  public static Failure thrown(Throwable caught) {
    Heap.makeRoomToReport(caught);
    Throwable thrown = withoutProxyWrapper(caught);
    List<Throwable> chain = Throwables.chain(thrown);
    for (Throwable link : chain) {
      if (link instanceof CallbackException
          && ((CallbackException) link).code() != Code.NATIVE_EXCEPTION) {
        return new Failure(((CallbackException) link).code(), link.getMessage(), thrown);
      }
    }
    String message = Throwables.summary(thrown);
    if (chain.size() > 1 && Throwables.message(thrown) == null) {
      message += ", caused by " + Throwables.summary(chain.get(1));
    }
    return new Failure(Code.NATIVE_EXCEPTION, message, thrown);
  }

  /** A proxy wraps a checked exception that its interface does not declare. A lambda would not. */
  private static Throwable withoutProxyWrapper(Throwable thrown) {
    if (thrown.getClass() != UndeclaredThrowableException.class || thrown.getCause() == null) {
      return thrown;
    }
    StackTraceElement[] frames = thrown.getStackTrace();
    return frames.length > 0 && frames[0].getClassName().contains("$Proxy")
        ? thrown.getCause()
        : thrown;
  }

  public static Failure invalid(String message) {
    return new Failure(Code.INVALID_GRAPH, message);
  }

  public Code code() {
    return code;
  }

  /** The step that failed, or -1. */
  public int step() {
    return step;
  }

  public Failure atStep(int failed) {
    step = failed;
    return this;
  }
}
