package dev.farcall.reflect;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** A value does not fit a type. It gathers the path to that value as it unwinds. */
final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String path = "";
  private Code code = Code.BAD_ARGUMENT;

  private final transient Typed value;
  private final transient Class<?> expected;

  Mismatch(String reason) {
    this(reason, null, null);
  }

  /**
   * Most are met while choosing an overload and never shown, so this one is worded only on demand.
   */
  Mismatch(Typed value, Class<?> expected) {
    this(null, value, expected);
  }

  private Mismatch(String reason, Typed value, Class<?> expected) {
    super(reason, null, false, false);
    this.value = value;
    this.expected = expected;
  }

  @Override
  public String getMessage() {
    return value == null
        ? super.getMessage()
        : "expected " + Types.name(expected) + ", but got " + value.describe();
  }

  Mismatch asUnknownKey() {
    code = Code.MEMBER_NOT_FOUND;
    return this;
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
    return new Failure(code, text.endsWith("?") || text.endsWith(".") ? text : text + ".");
  }
}
