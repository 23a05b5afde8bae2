package dev.farcall.internal.connection;

import dev.farcall.internal.connection.io.Encoder;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.connection.io.ErrorMessage;
import dev.farcall.internal.connection.io.InterceptedRequest;
import dev.farcall.internal.connection.io.Interceptors;
import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.connection.io.Notices;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.graph.SharedObjects;
import dev.farcall.internal.graph.Trace;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;
import java.util.List;

/** All that a connection's requests send to their client. Nothing leaves before a flush. */
final class Replies {
  final KeptSlots.Early early;
  private final Lifetime connection;
  private final Notices notices;
  private final Outbox outbox;
  private final Encoders encoders;
  private final Requests requests;
  private final Interceptors interceptors;

  Replies(
      Lifetime connection,
      Outbox outbox,
      Encoders encoders,
      Notices notices,
      KeptSlots.Early early,
      Requests requests,
      Interceptors interceptors) {
    this.connection = connection;
    this.notices = notices;
    this.early = early;
    this.outbox = outbox;
    this.encoders = encoders;
    this.requests = requests;
    this.interceptors = interceptors;
  }

  /** Null if there are no interceptors. */
  InterceptedRequest open(long id, String kind, Graph graph) {
    return interceptors.open(id, kind, graph);
  }

  /** An interceptor's answer, or null to go on. */
  TypedValue intercept(InterceptedRequest exchange) {
    return exchange == null ? null : interceptors.request(exchange);
  }

  /** Queues a request's one reply, which is a result unless there is a failure. */
  void reply(Request request, InterceptedRequest exchange, TypedValue result, Failure failure) {
    Encoder encoder = encoders.open(request.flags);
    Failure error = failure;
    try {
      if (error == null) {
        encoder.out.begin(Protocol.RESULT, 2).integer(request.id);
        encoder.write(result);
      }
    } catch (Failure unsendable) {
      error = unsendable;
    }
    if (exchange != null) {
      interceptors.reply(exchange, result, error);
    }
    MessageWriter reply =
        error == null
            ? encoder.out
            : ErrorMessage.of(request.id, error, thrown(request, error), encoders.maxBytes);
    if (request.has(Protocol.NATURAL)) {
      notices.checkMemory();
    }
    requests.remove(request);
    outbox.add(reply);
  }

  void kept(Request request, List<TypedValue> kept) {
    Encoder encoder = encoders.open(request.flags);
    encoder.out.begin(Protocol.KEPT, kept.size() + 1L).integer(request.id);
    for (TypedValue value : kept) {
      encoder.write(value);
    }
    outbox.add(encoder.out);
  }

  /** Queues what native code changed in a run's shared values, if anything. */
  void written(Request request, SharedObjects shared) {
    List<SharedObjects.Change> changes = shared.changedBuffers();
    shared.close();
    if (request.has(Protocol.LIVE)) {
      changes.addAll(shared.changedContainers());
    } else if (request.has(Protocol.NATURAL)
        && notices.wantsChanges()
        && !shared.changedContainers().isEmpty()) {
      notices.changed();
    }
    if (changes.isEmpty()) {
      return;
    }
    Encoder encoder = encoders.open(request.flags).sharing(shared);
    try {
      encoder.out.begin(Protocol.WRITTEN, changes.size() + 1L).integer(request.id);
      for (SharedObjects.Change change : changes) {
        encoder.out.array(3).integer(change.number).integer(change.offset);
        encoder.write(change.content);
      }
    } catch (Failure unsendable) {
      encoder.discard();
      throw new Failure(
          unsendable.code(),
          "The calls ran, but what Java wrote into their arguments cannot be sent back. "
              + unsendable.getMessage(),
          unsendable.getCause());
    }
    outbox.add(encoder.out);
  }

  void trace(long id, Trace trace) {
    outbox.add(trace.message(id, encoders.maxBytes));
  }

  void listening(long id) {
    outbox.add(new MessageWriter(encoders.maxBytes).begin(Protocol.LISTENING, 1).integer(id));
  }

  void flush() {
    outbox.flush();
  }

  /** Ends the connection, since a request cannot be given its reply. */
  void fail(Throwable fault) {
    connection.fail(fault);
  }

  /** A handle to a failure's exception, if the request asks for one and one can be had. */
  private Encoder thrown(Request request, Failure failure) {
    if (!request.has(Protocol.THROWN) || failure.getCause() == null) {
      return null;
    }
    try {
      Encoder encoder = encoders.open(request.flags);
      encoder.write(TypedValue.of(failure.getCause()).retain());
      return encoder;
    } catch (Failure noHandle) {
      return null;
    }
  }
}
