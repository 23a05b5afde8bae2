package dev.farcall.connection;

import dev.farcall.graph.Trace;
import dev.farcall.reflect.Callback;
import dev.farcall.wire.CallbackException;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Graph;
import dev.farcall.wire.GraphReader;
import dev.farcall.wire.Limits;
import dev.farcall.wire.MessageReader;
import dev.farcall.wire.Protocol;
import dev.farcall.wire.Value;
import dev.farcall.wire.ValueReader;
import java.util.ArrayList;
import java.util.List;

/** Decodes each message from a client and acts on it, on the thread that read it. */
final class Dispatcher {
  private final Connection connection;
  private final Limits limits;
  private final Throttle queries;

  Dispatcher(Connection connection) {
    this.connection = connection;
    this.limits = connection.environment.scope.limits;
    this.queries = new Throttle(connection.environment, 1);
  }

  /** Throws a {@link Failure} if the message is too broken for the connection to go on. */
  void dispatch(MessageReader in) {
    int count = in.array();
    MessageReader.expect("A message", count, 1, Integer.MAX_VALUE);
    int type = (int) in.integer("message type", Protocol.RUN, Protocol.QUERY);
    if (type == Protocol.RELEASE) {
      for (int i = 1; i < count; i++) {
        connection.handles.release(in.id());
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
    Request request = connection.requests.get(id);
    if (type == Protocol.DROP) {
      connection.callbacks.drop(id);
    } else if (type == Protocol.CANCEL && request != null) {
      request.cancel();
    } else if (type == Protocol.PULL && request instanceof Stream) {
      ((Stream) request).buffer.pull();
    }
  }

  private void answer(MessageReader in, int count, long call, boolean isThrow) {
    Object value = null;
    CallbackException thrown = null;
    try {
      int expected = isThrow ? 5 : 3;
      MessageReader.expect(isThrow ? "THROW" : "RETURN", count, expected, expected);
      ValueReader values = new ValueReader(in, limits, connection.callbacks);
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
    connection.callbacks.answer(call, value, thrown);
  }

  private static String text(ValueReader values) {
    Object value = values.value();
    return value instanceof String ? (String) value : "";
  }

  private void request(MessageReader in, int count, long id, int type) {
    if (id == 0 || connection.requests.get(id) != null) {
      throw Failure.invalid("Request id " + id + " is not free.");
    }
    Request request;
    try {
      request = decode(in, count, id, type);
      connection.requests.add(request, in.size());
    } catch (Failure failure) {
      request = refusal(id, type, failure);
    } catch (StackOverflowError | OutOfMemoryError exhausted) {
      request =
          refusal(
              id,
              type,
              new Failure(
                  Code.LIMIT_EXCEEDED,
                  "The request is too large or too deep for this JVM: " + exhausted + "."));
    }
    request.start();
  }

  private Request refusal(long id, int type, Failure failure) {
    String kind =
        type == Protocol.RUN
            ? "run"
            : type == Protocol.STREAM ? "stream" : type == Protocol.QUERY ? "query" : "expose";
    return new Errand(
        connection,
        id,
        kind,
        null,
        () -> {
          throw failure;
        });
  }

  private Request decode(MessageReader in, int count, long id, int type) {
    if (type == Protocol.QUERY) {
      return query(in, count, id);
    } else if (type == Protocol.EXPOSE) {
      return expose(in, count, id);
    }
    boolean isStream = type == Protocol.STREAM;
    MessageReader.expect(isStream ? "STREAM" : "RUN", count, 7, isStream ? 7 : 8);
    GraphReader reader = new GraphReader(in, limits, connection.callbacks, isStream);
    Graph graph = reader.graph();
    int lane = (int) in.integer("thread", Lanes.OWN, Lanes.BACKGROUND);
    long within = in.id();
    Request request;
    if (isStream) {
      long capacity = in.integer("capacity", 1, Long.MAX_VALUE);
      int overflow =
          (int) in.integer("overflow policy", EventBuffer.BLOCK, EventBuffer.DROP_LATEST);
      request = new Stream(connection, id, graph, lane, within, capacity, overflow);
    } else {
      Trace trace = in.bool() ? new Trace(graph.steps.length) : null;
      int[] keep = count < 8 || in.skipNil() ? null : reader.keep();
      request = new Execution(connection, id, graph, lane, within, trace, keep);
    }
    reader.end();
    return request;
  }

  private Request query(MessageReader in, int count, long id) {
    MessageReader.expect("QUERY", count, 3, Integer.MAX_VALUE);
    String name = in.string();
    ValueReader values = new ValueReader(in, limits, connection.callbacks);
    List<Object> args = new ArrayList<>();
    for (int i = 3; i < count; i++) {
      args.add(values.value());
    }
    values.end();
    return new Errand(
        connection, id, "query", queries, () -> Queries.answer(connection, name, args));
  }

  private Request expose(MessageReader in, int count, long id) {
    MessageReader.expect("EXPOSE", count, 4, 4);
    String name = in.string();
    ValueReader values = new ValueReader(in, limits, connection.callbacks);
    Object value = values.value();
    values.end();
    Object offered = value instanceof Value.Held ? ((Value.Held) value).object : value;
    if (offered != null && !(offered instanceof RemoteCallback)) {
      throw new Failure(
          Code.BAD_ARGUMENT, "Only a function or an object of functions can be exposed.");
    }
    return new Errand(
        connection,
        id,
        "expose",
        null,
        () -> {
          connection.environment.remotes.put(connection, name, (Callback) offered);
          return null;
        });
  }
}
