package dev.farcall.internal.connection;

import dev.farcall.internal.connection.io.Interceptors;
import dev.farcall.internal.connection.io.Lifetime;
import dev.farcall.internal.connection.streams.Emitter;
import dev.farcall.internal.connection.streams.EventBuffer;
import dev.farcall.internal.connection.streams.EventSink;
import dev.farcall.internal.connection.streams.Source;
import dev.farcall.internal.graph.Run;
import dev.farcall.internal.reflect.members.Signature;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.internal.wire.Graph;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import java.util.EnumSet;

/** A graph that subscribes, stays parked while events flow, and then unsubscribes. */
final class Stream extends RunRequest implements EventSink {
  private final Lifetime connection;
  private final ExecutorState executor;
  private final Interceptors interceptors;
  private final EventBuffer buffer;

  // Guarded by this request's lock.
  private boolean hasListened;
  private boolean isEnding;
  private boolean isDiscarded;
  private Failure endedBy;
  private Source source;

  Stream(
      Replies replies,
      Scheduler scheduler,
      ExecutorState executor,
      Lifetime connection,
      Header header,
      Graph graph,
      EventBuffer buffer) {
    super(replies, scheduler, header, "stream", graph);
    this.connection = connection;
    this.executor = executor;
    this.interceptors = executor.interceptors;
    this.buffer = buffer;
    run = executor.newRun(graph, new Emitter(this), null);
  }

  @Override
  public boolean emit(TypedValue event, Signature method, TypedValue[] args) {
    long began = System.nanoTime();
    try {
      boolean isTaken = buffer.offer(event);
      if (isTaken) {
        interceptors.event("stream", id, method, args, began);
      }
      return isTaken;
    } catch (Failure failure) {
      end(failure);
      return false;
    }
  }

  /** Takes no more events, and unsubscribes as soon as the subscribing is done. */
  @Override
  public void end(Failure failure) {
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

  /** The client asks for more events. */
  void pull() {
    buffer.pull();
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
  synchronized boolean wasCancelled() {
    return isDiscarded;
  }

  @Override
  synchronized boolean isUnwanted() {
    return isDiscarded && (!hasListened || connection.isClosed());
  }

  @Override
  void listen(Object from) {
    Source reading = from == null ? null : executor.newSource(this, from, run.position() - 1);
    boolean isOver;
    replies.listening(id);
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
  void answered(TypedValue answer) {
    run = executor.newRun(Graph.EMPTY, null, null);
    listen(answer.value);
  }

  @Override
  void conclude(Run ended, TypedValue result, Failure failure) {
    end(null);
    buffer.afterLastEvent(() -> reply(TypedValue.NULL, outcome(failure)));
  }

  /** A cancelled stream has ended well, unless it could not unsubscribe. */
  private synchronized Failure outcome(Failure ofSteps) {
    if (isDiscarded) {
      return hasListened && ofSteps != null && ofSteps.code() != Code.CANCELLED ? ofSteps : null;
    }
    return endedBy != null ? endedBy : ofSteps;
  }
}
