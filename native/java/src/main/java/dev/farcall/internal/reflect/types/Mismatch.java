package dev.farcall.internal.reflect.types;

import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** A value does not fit a type. It gathers the path to that value as it unwinds. */
public final class Mismatch extends RuntimeException {
  private static final long serialVersionUID = 1;

  private String path = "";
  private Code code = Code.BAD_ARGUMENT;

  private final transient TypedValue value;
  private final transient Class<?> expected;

  public Mismatch(String reason) {
    this(reason, null, null);
  }

  /**
   * Most are met while choosing an overload and never shown, so this one is worded only on demand.
   */
  public Mismatch(TypedValue value, Class<?> expected) {
    this(null, value, expected);
  }

  private Mismatch(String reason, TypedValue value, Class<?> expected) {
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

  public Mismatch asUnknownKey() {
    code = Code.MEMBER_NOT_FOUND;
    return this;
  }

  public Mismatch inItem(int index) {
    path = "[" + index + "]" + path;
    return this;
  }

  public Mismatch inKey(TypedValue key) {
    path = (key.value instanceof String ? "." + key.value : "[" + key.describe() + "]") + path;
    return this;
  }

  /** As in {@code argument 1 at items[2].price: ...}. */
  public String explain(String subject) {
    String where = path.isEmpty() ? "" : " at " + (path.startsWith(".") ? path.substring(1) : path);
    return subject + where + ": " + getMessage();
  }

  public Failure toFailure(String subject) {
    String text = explain(subject);
    return new Failure(code, text.endsWith("?") || text.endsWith(".") ? text : text + ".");
  }
}
