package dev.farcall.internal.connection;

import dev.farcall.internal.connection.io.Encoder;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.connection.io.InterceptedRequest;
import dev.farcall.internal.connection.io.Interceptors;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.graph.Trace;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.ErrorMessage;
import dev.farcall.internal.wire.Graph;
import dev.farcall.internal.wire.MessageWriter;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.wire.Failure;
import java.util.List;

/** All that a connection's requests send to their client. Nothing leaves before a flush. */
final class Replies {
  private final Outbox outbox;
  private final Encoders encoders;
  private final Requests requests;
  private final Interceptors interceptors;

  Replies(Outbox outbox, Encoders encoders, Requests requests, Interceptors interceptors) {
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
    Encoder encoder = encoders.open();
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
    requests.remove(request);
    outbox.add(error == null ? encoder.out : ErrorMessage.of(request.id, error, encoders.maxBytes));
  }

  void kept(long id, List<TypedValue> kept) {
    Encoder encoder = encoders.open();
    encoder.out.begin(Protocol.KEPT, kept.size() + 1L).integer(id);
    for (TypedValue value : kept) {
      encoder.write(value);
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
}
