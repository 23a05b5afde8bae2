package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Growth;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.internal.wire.ValueReader;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads what a client says about a call: {@code WRITE}, and then {@code RETURN} or {@code THROW}.
 */
public final class Answers {
  private final Limits limits;
  private final Callbacks callbacks;
  private final PendingCalls calls;

  public Answers(Limits limits, Callbacks callbacks, PendingCalls calls) {
    this.limits = limits;
    this.callbacks = callbacks;
    this.calls = calls;
  }

  /** Reads the rest of a message. One that nobody waits for is read too, for its mentions. */
  public void read(MessageReader in, int count, int type, long id) {
    PendingCall call = calls.get(id);
    Mentions mentions = callbacks.mentions();
    ValueReader values = new ValueReader(in, limits, mentions);
    try {
      in.requireWhole();
      if (type == Protocol.WRITE) {
        write(call, in, count, values);
      } else if (type == Protocol.THROW) {
        thrown(call, count, values);
      } else {
        MessageReader.expect("RETURN", count, 3, 3);
        Object value = values.value();
        values.end();
        if (call != null) {
          mentions.grant(call.flags);
          call.settle(value, null);
        }
      }
    } catch (Failure failure) {
      refuse(call, failure);
    } catch (OutOfMemoryError full) {
      Heap.makeRoomToReport(full);
      refuse(call, Growth.doesNotFit());
    }
  }

  private static void write(PendingCall call, MessageReader in, int count, ValueReader values) {
    List<Write> writes = new ArrayList<>();
    for (int i = 2; i < count; i++) {
      writes.add(new Write(in, values));
    }
    values.end();
    if (call != null) {
      call.add(writes);
    }
  }

  private static void thrown(PendingCall call, int count, ValueReader values) {
    MessageReader.expect("THROW", count, 5, 6);
    CallbackException error =
        new CallbackException(
            Code.NATIVE_EXCEPTION, text(values) + ": " + text(values), text(values));
    Object handle = count == 6 ? values.value() : null;
    values.end();
    Object held = handle instanceof Value.Held ? ((Value.Held) handle).object : null;
    Object thrown = held instanceof TypedValue ? ((TypedValue) held).value : null;
    if (call != null && thrown instanceof Throwable) {
      call.settleByThrowing((Throwable) thrown);
    } else if (call != null) {
      call.settle(null, error);
    }
  }

  private static void refuse(PendingCall call, Failure failure) {
    if (call != null) {
      call.settle(
          null,
          new CallbackException(
              failure.code(), "The callback's answer cannot be used. " + failure.getMessage()));
    }
  }

  private static String text(ValueReader values) {
    Object value = values.value();
    return value instanceof String ? (String) value : "";
  }
}
