package dev.farcall.internal.connection;

import dev.farcall.internal.connection.io.InterceptedRequest;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Failure;

/** Something that a client asked for, and that gets exactly one reply. */
abstract class Request {
  final Replies replies;
  final long id;
  final int flags;

  /** What it counts for against the connection's backlog. */
  long cost;

  /** Null without interceptors, and after the reply. */
  private InterceptedRequest exchange;

  Request(Replies replies, long id, int flags, String kind, Graph graph) {
    this.replies = replies;
    this.id = id;
    this.flags = flags;
    this.exchange = replies.open(id, kind, graph);
  }

  final boolean has(int flag) {
    return (flags & flag) != 0;
  }

  /** Begins the work, on the thread that read the request. It must not wait. */
  abstract void start();

  abstract void cancel();

  /** An interceptor's answer, or null to go on. */
  final TypedValue intercept() {
    return replies.intercept(exchange);
  }

  /** Queues the reply, which is a result unless there is a failure. The caller flushes. */
  final void reply(TypedValue result, Failure failure) {
    replies.reply(this, exchange, result, failure);
    exchange = null;
  }
}
