package dev.farcall.wire;

/** Thrown in native code when a client's callback throws, or cannot answer. */
public final class CallbackException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Code code;
  private final String clientStack;

  public CallbackException(Code code, String message) {
    this(code, message, "");
  }

  public CallbackException(Code code, String message, String clientStack) {
    super(message);
    this.code = code;
    this.clientStack = clientStack;
  }

  /** {@code NATIVE_EXCEPTION} if the callback threw; otherwise why there was no answer. */
  public Code code() {
    return code;
  }

  /** Where the callback threw, in the client's words. Empty if it did not. */
  public String clientStack() {
    return clientStack;
  }
}
