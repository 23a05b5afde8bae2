package dev.farcall.wire;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Reads exceptions, whose methods are native code too and may throw or go round in circles. */
final class Throwables {
  private static final int MAX_CHAIN = 16;
  private static final int MAX_FRAMES = 64;

  private Throwables() {}

  /** An exception and its causes, each once. */
  static List<Throwable> chain(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    Map<Throwable, Boolean> seen = new IdentityHashMap<>();
    Throwable link = thrown;
    while (link != null && chain.size() < MAX_CHAIN && seen.put(link, true) == null) {
      chain.add(link);
      try {
        link = link.getCause();
      } catch (Throwable unreadable) {
        link = null;
      }
    }
    return chain;
  }

  static String message(Throwable thrown) {
    try {
      return thrown.getMessage();
    } catch (Throwable unreadable) {
      return "(getMessage() threw " + unreadable.getClass().getName() + ")";
    }
  }

  static String summary(Throwable thrown) {
    String message = message(thrown);
    return thrown.getClass().getName() + (message == null ? "" : ": " + message);
  }

  /** The frames down to the executor's own call, laid out as Java prints them. */
  static String stack(Throwable thrown) {
    StringBuilder text = new StringBuilder(summary(thrown));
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
    while (end < frames.length
        && !frames[end].getClassName().equals("dev.farcall.reflect.Signature")) {
      end++;
    }
    while (end > 1 && end < frames.length && frames[end - 1].getClassName().contains(".reflect.")) {
      end--;
    }
    return end;
  }
}
