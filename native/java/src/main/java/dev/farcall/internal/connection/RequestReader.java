package dev.farcall.internal.connection;

import dev.farcall.internal.connection.callbacks.Callbacks;
import dev.farcall.internal.connection.callbacks.Mentions;
import dev.farcall.internal.connection.callbacks.RemoteCallback;
import dev.farcall.internal.connection.callbacks.Remotes;
import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.connection.streams.EventBuffer;
import dev.farcall.internal.connection.threads.BackgroundPool;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.graph.Trace;
import dev.farcall.internal.reflect.convert.Callback;
import dev.farcall.internal.wire.Graph;
import dev.farcall.internal.wire.GraphReader;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.internal.wire.ValueReader;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import dev.farcall.wire.Value;
import java.util.ArrayList;
import java.util.List;

/** Makes requests of a client's messages. It starts none of them. */
final class RequestReader {
  private static final int ALL_FLAGS = Protocol.LIVE | Protocol.THROWN | Protocol.NATURAL;

  private final Lifetime connection;
  private final ExecutorState executor;
  private final Callbacks callbacks;
  private final Replies replies;
  private final Scheduler scheduler;
  private final EventBuffer.Factory buffers;
  private final Queries queries;
  private final Limits limits;
  private final Remotes remotes;

  /** Queries are answered one at a time, off the reading thread. */
  private final BackgroundPool queryPool;

  RequestReader(
      Lifetime connection,
      ExecutorState executor,
      Callbacks callbacks,
      Replies replies,
      Scheduler scheduler,
      EventBuffer.Factory buffers,
      Queries queries) {
    this.connection = connection;
    this.executor = executor;
    this.callbacks = callbacks;
    this.replies = replies;
    this.scheduler = scheduler;
    this.buffers = buffers;
    this.queries = queries;
    this.limits = executor.limits;
    this.remotes = executor.remotes;
    this.queryPool = new BackgroundPool(executor.threads, 1);
  }

  /** A request whose only work is to fail. */
  Request refusal(long id, int type, Failure failure) {
    String kind =
        type == Protocol.RUN
            ? "run"
            : type == Protocol.STREAM ? "stream" : type == Protocol.QUERY ? "query" : "expose";
    return new ControlRequest(
        replies,
        id,
        kind,
        null,
        () -> {
          throw failure;
        });
  }

  /** Reads the rest of a message whose type and id are known. */
  Request read(MessageReader in, int count, long id, int type) {
    in.requireWhole();
    if (type == Protocol.QUERY) {
      return query(in, count, id);
    } else if (type == Protocol.EXPOSE) {
      return expose(in, count, id);
    }
    return type == Protocol.STREAM ? stream(in, count, id) : run(in, count, id);
  }

  private Request run(MessageReader in, int count, long id) {
    MessageReader.expect("RUN", count, 7, 9);
    Mentions mentions = callbacks.mentions();
    GraphReader reader = new GraphReader(in, limits, mentions, false);
    Graph graph = reader.graph();
    int lane = lane(in);
    long within = in.id();
    Trace trace = in.bool() ? new Trace(graph.steps.length) : null;
    int[] keep = count < 8 || in.skipNil() ? null : reader.keep();
    Header header = new Header(id, lane, within, count < 9 ? 0 : flags(in, mentions));
    reader.end();
    return new Execution(replies, scheduler, executor, header, graph, trace, keep);
  }

  private Request stream(MessageReader in, int count, long id) {
    MessageReader.expect("STREAM", count, 7, 8);
    Mentions mentions = callbacks.mentions();
    GraphReader reader = new GraphReader(in, limits, mentions, true);
    Graph graph = reader.graph();
    int lane = lane(in);
    long within = in.id();
    long capacity = in.integer("capacity", 1, Long.MAX_VALUE);
    int overflow = (int) in.integer("overflow policy", EventBuffer.BLOCK, EventBuffer.DROP_LATEST);
    Header header = new Header(id, lane, within, count < 8 ? 0 : flags(in, mentions));
    reader.end();
    EventBuffer buffer = buffers.open(id, header.flags, capacity, overflow);
    return new Stream(replies, scheduler, executor, connection, header, graph, buffer);
  }

  private static int lane(MessageReader in) {
    return (int) in.integer("thread", Lanes.OWN, Lanes.BACKGROUND);
  }

  /** Reads a message's flags, and passes them to the callbacks in it. */
  private static int flags(MessageReader in, Mentions mentions) {
    int flags = (int) in.integer("set of flags", 0, ALL_FLAGS);
    mentions.grant(flags);
    return flags;
  }

  private Request query(MessageReader in, int count, long id) {
    MessageReader.expect("QUERY", count, 3, Integer.MAX_VALUE);
    String name = in.string();
    ValueReader values = new ValueReader(in, limits, callbacks.mentions());
    List<Object> args = new ArrayList<>();
    for (int i = 3; i < count; i++) {
      args.add(values.value());
    }
    values.end();
    return new ControlRequest(replies, id, "query", queryPool, () -> queries.answer(name, args));
  }

  private Request expose(MessageReader in, int count, long id) {
    MessageReader.expect("EXPOSE", count, 4, 5);
    Mentions mentions = callbacks.mentions();
    String name = in.string();
    ValueReader values = new ValueReader(in, limits, mentions);
    Object value = values.value();
    if (count == 5) {
      flags(in, mentions);
    }
    values.end();
    Object offered = value instanceof Value.Held ? ((Value.Held) value).object : value;
    if (offered != null && !(offered instanceof RemoteCallback)) {
      throw new Failure(
          Code.BAD_ARGUMENT, "Only a function or an object of functions can be exposed.");
    }
    return new ControlRequest(
        replies,
        id,
        "expose",
        null,
        () -> {
          remotes.put(connection, name, (Callback) offered);
          return null;
        });
  }
}
