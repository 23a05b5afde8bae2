package dev.farcall.connection;

import dev.farcall.reflect.Typed;
import dev.farcall.wire.ErrorMessage;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Graph;
import dev.farcall.wire.Protocol;

/** Something that a client asked for, and that gets exactly one reply. */
abstract class Request {
  final Connection connection;
  final long id;

  /** What it counts for against the connection's backlog. */
  long cost;

  /** Null without interceptors, and after the reply. */
  private Exchange exchange;

  Request(Connection connection, long id, String kind, Graph graph) {
    this.connection = connection;
    this.id = id;
    this.exchange = connection.environment.interceptors.open(id, kind, graph);
  }

  /** Begins the work, on the thread that read the request. It must not wait. */
  abstract void start();

  abstract void cancel();

  /** An interceptor's answer, or null to go on. */
  final Typed intercept() {
    return exchange == null ? null : connection.environment.interceptors.request(exchange);
  }

  /** Queues the reply, which is a result unless there is a failure. The caller flushes. */
  final void reply(Typed result, Failure failure) {
    int maxBytes = connection.outgoing.messageBytes;
    Encoder encoder = new Encoder(connection, maxBytes);
    Failure error = failure;
    try {
      if (error == null) {
        encoder.out.begin(Protocol.RESULT, 2).integer(id);
        encoder.write(result);
      }
    } catch (Failure unsendable) {
      error = unsendable;
    }
    if (exchange != null) {
      connection.environment.interceptors.reply(exchange, result, error);
      exchange = null;
    }
    connection.requests.remove(this);
    connection.outbox.add(error == null ? encoder.out : ErrorMessage.of(id, error, maxBytes));
  }
}
