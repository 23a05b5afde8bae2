package dev.farcall.connection;

import dev.farcall.graph.Run;
import dev.farcall.graph.Trace;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Graph;
import dev.farcall.wire.Protocol;
import java.util.List;

/**
 * A {@code RUN}: a graph that is answered with its result, after its trace and kept slots if asked.
 */
final class Execution extends RunRequest {
  /** Null unless asked for. */
  private final Trace trace;

  /** Null unless asked for. */
  private final int[] keep;

  Execution(
      Connection connection, long id, Graph graph, int lane, long within, Trace trace, int[] keep) {
    super(connection, id, "run", graph, lane, within);
    this.trace = trace;
    this.keep = keep;
    prepare(graph, null, trace);
  }

  @Override
  void answered(Typed answer) {
    finish(answer, null);
  }

  @Override
  void listen(Object source) {
    throw new AssertionError("Only a stream's graph has a LISTEN");
  }

  @Override
  void conclude(Run ended, Typed result, Failure failure) {
    Failure error = failure;
    try {
      if (keep != null) {
        sendKept(ended.kept(keep));
      }
      if (trace != null) {
        connection.outbox.add(trace.message(id, connection.outgoing.messageBytes));
      }
    } catch (Failure tooMuch) {
      error = tooMuch;
    }
    reply(result, error);
  }

  private void sendKept(List<Typed> kept) {
    Encoder encoder = new Encoder(connection, connection.outgoing.messageBytes);
    encoder.out.begin(Protocol.KEPT, kept.size() + 1L).integer(id);
    for (Typed value : kept) {
      encoder.write(value);
    }
    connection.outbox.add(encoder.out);
  }
}
