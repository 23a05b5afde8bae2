package dev.farcall.internal.connection;

import dev.farcall.internal.connection.callbacks.Answers;
import dev.farcall.internal.connection.callbacks.Callbacks;
import dev.farcall.internal.connection.io.Handles;
import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.wire.Growth;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;

/** Acts on each message from a client, on the thread that read it. */
final class Dispatcher {

  private final Handles handles;
  private final Callbacks callbacks;
  private final Answers answers;
  private final Requests requests;
  private final RequestReader reader;

  Dispatcher(
      Handles handles,
      Callbacks callbacks,
      Answers answers,
      Requests requests,
      RequestReader reader) {

    this.handles = handles;
    this.callbacks = callbacks;
    this.answers = answers;
    this.requests = requests;
    this.reader = reader;
  }

  /** Throws a {@link Failure} if the message is too broken for the connection to go on. */
  void dispatch(MessageReader in) {
    int count = in.array();
    MessageReader.expect("A message", count, 1, Integer.MAX_VALUE);
    int type = (int) in.integer("message type", Protocol.RUN, Protocol.WRITE);
    if (type == Protocol.RELEASE) {
      for (int i = 1; i < count; i++) {
        handles.release(in.id());
      }
      in.end();
      return;
    }
    MessageReader.expect("A message", count, 2, Integer.MAX_VALUE);
    long id = in.id();
    if (type == Protocol.RETURN || type == Protocol.THROW || type == Protocol.WRITE) {
      answers.read(in, count, type, id);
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
    } catch (OutOfMemoryError full) {
      Heap.makeRoomToReport(full);
      request = reader.refusal(id, type, Growth.doesNotFit());
    } catch (StackOverflowError tooDeep) {
      String message = "The request is nested too deep for this JVM's stack.";
      request = reader.refusal(id, type, new Failure(Code.LIMIT_EXCEEDED, message));
    }
    request.start();
  }
}
