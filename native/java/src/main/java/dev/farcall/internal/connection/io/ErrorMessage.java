package dev.farcall.internal.connection.io;

import dev.farcall.internal.platform.Throwables;
import dev.farcall.internal.reflect.types.Types;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;
import java.util.List;

/** Writes {@code ERROR}. This cannot fail: text is made well-formed, and cut until it fits. */
public final class ErrorMessage {
  private static final int MAX_TEXT = 1 << 16;
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private ErrorMessage() {}

  public static MessageWriter of(long request, Failure failure, int maxBytes) {
    return of(request, failure, null, maxBytes);
  }

  /**
   * The error, with a handle to its exception if that fits too.
   *
   * @param thrown an encoder that holds that handle alone, or null
   */
  public static MessageWriter of(long request, Failure failure, Encoder thrown, int maxBytes) {
    List<Throwable> chain = Throwables.chain(failure.getCause());
    int room = MAX_TEXT;
    while (true) {
      try {
        MessageWriter out = new MessageWriter(maxBytes).begin(Protocol.ERROR, 5);
        out.integer(request).string(failure.code().name());
        if (failure.step() < 0) {
          out.nil();
        } else {
          out.integer(failure.step());
        }
        exceptions(out.string(text(failure.getMessage(), room)), chain, thrown, room);
        if (chain.isEmpty() && thrown != null) {
          thrown.discard();
        }
        return out;
      } catch (Failure tooLarge) {
        if (room <= 256 && !chain.isEmpty()) {
          chain = chain.subList(0, chain.size() - 1);
        } else {
          room /= 2;
        }
      }
    }
  }

  /** Writes the first exception of a chain, with the others nested in it. */
  private static void exceptions(
      MessageWriter out, List<Throwable> chain, Encoder thrown, int room) {
    if (chain.isEmpty()) {
      out.nil();
      return;
    }
    Throwable link = chain.get(0);
    out.array(thrown == null ? 6 : 7).string(text(link.getClass().getName(), MAX_TEXT));
    out.string(text(Throwables.message(link), room)).string(text(StackTraces.of(link), room));
    exceptions(out, chain.subList(1, chain.size()), null, room);
    List<Class<?>> supertypes = Types.supertypes(link.getClass());
    out.nil().array(supertypes.size());
    for (Class<?> supertype : supertypes) {
      out.string(text(Types.name(supertype), MAX_TEXT));
    }
    if (thrown != null) {
      out.raw(thrown.out.toByteArray());
    }
  }

  private static String text(String text, int room) {
    if (text == null) {
      return null;
    }
    StringBuilder out = new StringBuilder();
    int i = 0;
    while (i < text.length() && out.length() < room) {
      int point = text.codePointAt(i);
      if (point == BYTE_ORDER_MARK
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
