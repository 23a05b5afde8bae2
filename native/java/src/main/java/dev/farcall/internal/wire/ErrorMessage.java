package dev.farcall.internal.wire;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.wire.Failure;
import java.util.List;

/** Writes {@code ERROR}. This cannot fail: text is made well-formed, and cut until it fits. */
public final class ErrorMessage {
  private static final int MAX_TEXT = 1 << 16;

  private ErrorMessage() {}

  public static MessageWriter of(long request, Failure failure, int maxBytes) {
    List<Throwable> chain = Throwables.chain(failure.getCause());
    int room = MAX_TEXT;
    while (true) {
      try {
        return write(request, failure, chain, room, maxBytes);
      } catch (Failure tooLarge) {
        if (room <= 256 && !chain.isEmpty()) {
          chain = chain.subList(0, chain.size() - 1);
        } else {
          room /= 2;
        }
      }
    }
  }

  private static MessageWriter write(
      long request, Failure failure, List<Throwable> chain, int room, int maxBytes) {
    MessageWriter out = new MessageWriter(maxBytes).begin(Protocol.ERROR, 5);
    out.integer(request).string(failure.code().name());
    if (failure.step() < 0) {
      out.nil();
    } else {
      out.integer(failure.step());
    }
    out.string(text(failure.getMessage(), room));
    for (Throwable link : chain) {
      out.array(5).string(text(link.getClass().getName(), MAX_TEXT));
      out.string(text(Throwables.message(link), room)).string(text(StackTraces.of(link), room));
    }
    // Each cause nests in the one before, so the innermost's nil comes first, then all the details.
    for (int i = 0; i <= chain.size(); i++) {
      out.nil();
    }
    return out;
  }

  private static String text(String text, int room) {
    if (text == null) {
      return null;
    }
    StringBuilder out = new StringBuilder();
    int i = 0;
    while (i < text.length() && out.length() < room) {
      int point = text.codePointAt(i);
      if (point == Packed.BYTE_ORDER_MARK
          || point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE) {
        out.append("\\u").append(Integer.toHexString(point));
      } else {
        out.appendCodePoint(point);
      }
      i += Character.charCount(point);
    }
    return i < text.length() ? out + "..." : out.toString();
  }
}
