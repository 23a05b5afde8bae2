package dev.farcall.internal.connection.io;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.wire.CallbackException;

/** Writes the stack of what native code threw, without the executor's own frames. */
final class StackTraces {
  private static final int MAX_FRAMES = 64;

  /** The class that calls native code. */
  private static final String CALLER = Signature.class.getName();

  private StackTraces() {}

  /** The frames down to the executor's own call, laid out as Java prints them. */
  static String of(Throwable thrown) {
    StringBuilder text = new StringBuilder(Throwables.summary(thrown));
    try {
      StackTraceElement[] frames = thrown.getStackTrace();
      int count = nativeFrames(frames);
      for (int i = 0; i < Math.min(count, MAX_FRAMES); i++) {
        text.append("\n\tat ").append(frames[i]);
      }
      if (count > MAX_FRAMES) {
        text.append("\n\t... ").append(count - MAX_FRAMES).append(" more");
      }
    } catch (Throwable unreadable) {
      text.append("\n\t(getStackTrace() failed)");
    }
    if (thrown instanceof CallbackException
        && !((CallbackException) thrown).clientStack().isEmpty()) {
      text.append("\nIn the client: ").append(((CallbackException) thrown).clientStack());
    }
    return text.toString();
  }

  private static int nativeFrames(StackTraceElement[] frames) {
    int end = 0;
    while (end < frames.length && !frames[end].getClassName().equals(CALLER)) {
      end++;
    }
    while (end > 1 && end < frames.length && frames[end - 1].getClassName().contains(".reflect.")) {
      end--;
    }
    return end;
  }
}
