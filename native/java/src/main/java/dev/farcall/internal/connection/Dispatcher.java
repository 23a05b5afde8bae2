package dev.farcall.internal.connection;

import dev.farcall.internal.connection.callbacks.Callbacks;
import dev.farcall.internal.connection.callbacks.PendingCalls;
import dev.farcall.internal.connection.io.Handles;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.internal.wire.ValueReader;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;

/** Acts on each message from a client, on the thread that read it. */
final class Dispatcher {
  private final Limits limits;
  private final Handles handles;
  private final Callbacks callbacks;
  private final PendingCalls calls;
  private final Requests requests;
  private final RequestReader reader;

  Dispatcher(
      Limits limits,
      Handles handles,
      Callbacks callbacks,
      PendingCalls calls,
      Requests requests,
      RequestReader reader) {
    this.limits = limits;
    this.handles = handles;
    this.callbacks = callbacks;
    this.calls = calls;
    this.requests = requests;
    this.reader = reader;
  }

  /** Throws a {@link Failure} if the message is too broken for the connection to go on. */
  void dispatch(MessageReader in) {
    int count = in.array();
    MessageReader.expect("A message", count, 1, Integer.MAX_VALUE);
    int type = (int) in.integer("message type", Protocol.RUN, Protocol.QUERY);
    if (type == Protocol.RELEASE) {
      for (int i = 1; i < count; i++) {
        handles.release(in.id());
      }
      in.end();
      return;
    }
    MessageReader.expect("A message", count, 2, Integer.MAX_VALUE);
    long id = in.id();
    if (type == Protocol.RETURN || type == Protocol.THROW) {
      answer(in, count, id, type == Protocol.THROW);
    } else if (type == Protocol.PULL || type == Protocol.CANCEL || type == Protocol.DROP) {
      in.end();
      signal(type, id);
    } else {
      request(in, count, id, type);
    }
  }

  private void signal(int type, long id) {
    Request request = requests.get(id);
    if (type == Protocol.DROP) {
      callbacks.drop(id);
    } else if (type == Protocol.CANCEL && request != null) {
      request.cancel();
    } else if (type == Protocol.PULL && request instanceof Stream) {
      ((Stream) request).pull();
    }
  }

  private void answer(MessageReader in, int count, long call, boolean isThrow) {
    Object value = null;
    CallbackException thrown = null;
    try {
      int expected = isThrow ? 5 : 3;
      MessageReader.expect(isThrow ? "THROW" : "RETURN", count, expected, expected);
      ValueReader values = new ValueReader(in, limits, callbacks);
      if (isThrow) {
        thrown =
            new CallbackException(
                Code.NATIVE_EXCEPTION, text(values) + ": " + text(values), text(values));
      } else {
        value = values.value();
      }
      values.end();
    } catch (Failure failure) {
      thrown =
          new CallbackException(
              failure.code(), "The callback's answer cannot be used. " + failure.getMessage());
    }
    calls.answer(call, value, thrown);
  }

  private static String text(ValueReader values) {
    Object value = values.value();
    return value instanceof String ? (String) value : "";
  }

  private void request(MessageReader in, int count, long id, int type) {
    if (id == 0 || requests.get(id) != null) {
      throw Failure.invalid("Request id " + id + " is not free.");
    }
    Request request;
    try {
      request = reader.read(in, count, id, type);
      requests.add(request, in.size());
    } catch (Failure failure) {
      request = reader.refusal(id, type, failure);
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      request =
          reader.refusal(
              id,
              type,
              new Failure(
                  Code.LIMIT_EXCEEDED,
                  "The request is too large or too deep for this JVM: " + exhausted + "."));
    }
    request.start();
  }
}
