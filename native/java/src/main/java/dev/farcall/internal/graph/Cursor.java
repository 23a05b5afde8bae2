package dev.farcall.internal.graph;

import dev.farcall.internal.reflect.convert.Elements;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;

/** What {@code ITERATE} leaves: a walk that {@code NEXT} takes further, in any later request. */
final class Cursor {
  /**
   * A batch ends once it holds about this much data, so that large elements still fit a message.
   */
  private static final int BATCH_BYTES = 1 << 20;

  /** Null after the last element. */
  private Elements elements;

  /** Met after some elements of a batch, and kept for the next one. */
  private Failure failure;

  Cursor(Elements elements) {
    this.elements = elements;
  }

  /** The next elements, and none at the end. A lazy source is never read ahead. */
  synchronized List<TypedValue> next(int most, int messageBytes) {
    List<TypedValue> batch = new ArrayList<>();
    long room = Math.min(BATCH_BYTES, messageBytes / 4);
    try {
      while (failure == null && elements != null && batch.size() < most && room > 0) {
        TypedValue element = elements.next();
        if (element == null) {
          elements = null;
        } else {
          batch.add(element);
          room = elements.isLazy() ? 0 : room - weight(element.value);
        }
      }
    } catch (Throwable thrown) {
      failure = Failure.of(thrown);
    }
    if (batch.isEmpty() && failure != null) {
      Failure met = failure;
      failure = null;
      throw met;
    }
    return batch;
  }

  /** Roughly the most that an element takes in a message, as far as is known without calling it. */
  private static long weight(Object element) {
    long handle = 64;
    if (element instanceof String) {
      return handle + 3L * ((String) element).length();
    }
    return element != null && element.getClass().isArray()
        ? handle + 8L * Array.getLength(element)
        : handle;
  }
}
