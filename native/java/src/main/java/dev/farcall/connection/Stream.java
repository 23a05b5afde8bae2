package dev.farcall.connection;

import dev.farcall.graph.Run;
import dev.farcall.reflect.Signature;
import dev.farcall.reflect.Typed;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Graph;
import dev.farcall.wire.MessageWriter;
import dev.farcall.wire.Protocol;
import java.util.EnumSet;

/** A graph that subscribes, stays parked while events flow, and then unsubscribes. */
final class Stream extends RunRequest {
  final EventBuffer buffer;

  // Guarded by this request's lock.
  private boolean hasListened;
  private boolean isEnding;
  private boolean isDiscarded;
  private Failure endedBy;
  private Source source;

  Stream(
      Connection connection,
      long id,
      Graph graph,
      int lane,
      long within,
      long capacity,
      int overflow) {
    super(connection, id, "stream", graph, lane, within);
    buffer = new EventBuffer(connection, id, capacity, overflow);
    prepare(graph, new Emitter(this), null);
  }

  /** Offers one event, on the producer's thread. Returns false once the stream takes no more. */
  boolean emit(Object event, Signature method, Object[] args) {
    long began = System.nanoTime();
    try {
      boolean isTaken = buffer.offer(event);
      if (isTaken) {
        connection.environment.interceptors.event("stream", id, method, args, began);
      }
      return isTaken;
    } catch (Failure failure) {
      end(failure);
      return false;
    }
  }

  /** Takes no more events, and unsubscribes as soon as the subscribing is done. */
  void end(Failure failure) {
    Source reading;
    synchronized (this) {
      if (isEnding) {
        return;
      }
      isEnding = true;
      endedBy = failure;
      reading = source;
      source = null;
    }
    buffer.close();
    unsubscribe(reading);
  }

  private void unsubscribe(Source reading) {
    if (reading != null) {
      reading.stop();
    }
    resume(State.LISTENING);
  }

  /** Neither part is interrupted: half a subscription could not be undone. */
  @Override
  void cancel() {

    synchronized (this) {
      isDiscarded = true;
    }
    buffer.discard();
    abandonIf(
        isUnwanted() ? EnumSet.of(State.NEW, State.AWAITING) : EnumSet.of(State.NEW),
        Run.cancelled());
    end(null);
  }

  @Override
  synchronized boolean isUnwanted() {
    return isDiscarded && (!hasListened || connection.isClosed());
  }

  @Override
  void listen(Object from) {
    Source reading = from == null ? null : new Source(this, from, run.position() - 1);
    boolean isOver;
    connection.outbox.add(
        new MessageWriter(connection.outgoing.messageBytes)
            .begin(Protocol.LISTENING, 1)
            .integer(id));
    synchronized (this) {
      hasListened = true;
      state = State.LISTENING;
      isOver = isEnding;
      source = isOver ? null : reading;
    }
    if (isOver) {
      unsubscribe(reading);
    } else if (reading != null) {
      reading.start();
    }
  }

  @Override
  void answered(Typed answer) {
    prepare(Graph.EMPTY, null, null);
    listen(answer.value);
  }

  @Override
  void conclude(Run ended, Typed result, Failure failure) {
    end(null);
    buffer.afterLastEvent(() -> reply(Typed.NULL, outcome(failure)));
  }

  /** A cancelled stream has ended well, unless it could not unsubscribe. */
  private synchronized Failure outcome(Failure ofSteps) {
    if (isDiscarded) {
      return hasListened && ofSteps != null && ofSteps.code() != Code.CANCELLED ? ofSteps : null;
    }
    return endedBy != null ? endedBy : ofSteps;
  }
}
