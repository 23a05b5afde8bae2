package dev.farcall.reflect;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** A value does not fit a type. It gathers the path to that value as it unwinds. */
final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String path = "";

  Mismatch(String reason) {
    super(reason, null, false, false);
  }

  Mismatch inItem(int index) {
    path = "[" + index + "]" + path;
    return this;
  }

  Mismatch inKey(Typed key) {
    path = (key.value instanceof String ? "." + key.value : "[" + key.describe() + "]") + path;
    return this;
  }

  /** As in {@code argument 1 at items[2].price: ...}. */
  String explain(String subject) {
    String where = path.isEmpty() ? "" : " at " + (path.startsWith(".") ? path.substring(1) : path);
    return subject + where + ": " + getMessage();
  }

  Failure toFailure(String subject) {
    String text = explain(subject);
    return new Failure(
        Code.BAD_ARGUMENT, text.endsWith("?") || text.endsWith(".") ? text : text + ".");
  }
}
