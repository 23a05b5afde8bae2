package dev.farcall.internal.connection;

import dev.farcall.connection.ByteStream;
import dev.farcall.internal.connection.callbacks.Answers;
import dev.farcall.internal.connection.callbacks.Callbacks;
import dev.farcall.internal.connection.callbacks.Caller;
import dev.farcall.internal.connection.callbacks.PendingCalls;
import dev.farcall.internal.connection.callbacks.Remotes;
import dev.farcall.internal.connection.io.Encoders;
import dev.farcall.internal.connection.io.ErrorMessage;
import dev.farcall.internal.connection.io.FrameTransport;
import dev.farcall.internal.connection.io.Handles;
import dev.farcall.internal.connection.io.Notices;
import dev.farcall.internal.connection.io.Outbox;
import dev.farcall.internal.connection.io.Receiver;
import dev.farcall.internal.connection.io.Transport;
import dev.farcall.internal.connection.streams.EventBuffer;
import dev.farcall.internal.connection.threads.Lanes;
import dev.farcall.internal.connection.threads.OwnThread;
import dev.farcall.internal.platform.Heap;
import dev.farcall.internal.platform.SharedThreads;
import dev.farcall.internal.platform.Threads;
import dev.farcall.internal.reflect.policy.Scope;
import dev.farcall.internal.wire.MessageReader;
import dev.farcall.wire.Code;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;

/** One client after its hello. It makes the connection's parts, joins them, and ends them. */
public final class Connection implements Receiver {
  final Outbox outbox;
  final Requests requests;
  final Dispatcher dispatcher;
  private final int maxIncomingBytes;
  private final int maxOutgoingBytes;
  private final Remotes remotes;
  private final Handles handles;
  private final OwnThread own;
  private final PendingCalls calls;
  private final Callbacks callbacks;
  private final AtomicBoolean isClosed = new AtomicBoolean();

  /** {@code outgoing} is the stricter of this executor's limits and the client's. */
  Connection(ExecutorState executor, Limits outgoing, Transport transport) {
    Limits limits = executor.limits;
    Scope scope = executor.scope;
    SharedThreads threads = executor.threads;
    maxIncomingBytes = limits.messageBytes;
    maxOutgoingBytes = outgoing.messageBytes;
    remotes = executor.remotes;

    outbox = new Outbox(transport, this, threads, limits.backlogBytes());
    handles = new Handles(limits.handles);
    Notices notices = new Notices(outbox, maxOutgoingBytes);
    Encoders encoders = new Encoders(outgoing, handles, scope.policy, outbox, notices);
    KeptSlots.Early early = new KeptSlots.Early();

    own = new OwnThread(this, outbox);
    Lanes lanes = new Lanes(own, threads);

    calls = new PendingCalls(this, lanes, own);
    Caller caller =
        new Caller(
            this,
            outbox,
            encoders,
            calls,
            own,
            threads,
            executor.interceptors,
            scope,
            executor.exposed,
            early);
    callbacks = new Callbacks(caller, handles, outbox, maxOutgoingBytes);

    requests = new Requests(limits.backlogBytes());
    RequestReader reader =
        new RequestReader(
            this,
            executor,
            callbacks,
            new Replies(this, outbox, encoders, notices, early, requests, executor.interceptors),
            new Scheduler(lanes, own, calls, threads),
            new EventBuffer.Factory(outbox, encoders, lanes, own, limits.backlogBytes()),
            new Queries(scope, handles, callbacks, requests));
    dispatcher =
        new Dispatcher(handles, callbacks, new Answers(limits, callbacks, calls), requests, reader);
    outbox.add(Handshake.welcome(limits));
  }

  /**
   * Serves a byte stream on the calling thread, which becomes the connection's own. Returns when
   * the connection has ended and that thread's work is done.
   *
   * @param token null where the stream itself is private
   */
  public static void serve(ExecutorState executor, ByteStream stream, Token token)
      throws IOException {
    Limits outgoing = Handshake.greet(stream, token, executor.limits);
    if (outgoing == null) {
      return;
    }
    stream.accepted();
    FrameTransport transport = new FrameTransport(stream, executor.limits.messageBytes);
    Connection connection = new Connection(executor, outgoing, transport);
    try {
      connection.own.runReading(transport);
    } finally {
      connection.close();
    }
  }

  /** Starts the own thread of a connection whose messages the app hands in. */
  void startOwnThread() {
    Threads.daemon("farcall", own).start();
  }

  /** Like {@link #receive}, on a thread of the app's, which must not be kept waiting. */
  void receiveFromApp(MessageReader message) {
    outbox.setGuest(Thread.currentThread());
    if (message.size() > maxIncomingBytes) {
      closeWith(
          new Failure(
              Code.LIMIT_EXCEEDED,
              "A message has "
                  + message.size()
                  + " bytes, and the limit is "
                  + maxIncomingBytes
                  + "."));
    } else {
      receive(message);
    }
    outbox.setGuest(null);
  }

  @Override
  public boolean isClosed() {
    return isClosed.get();
  }

  @Override
  public void receive(MessageReader message) {
    try {
      dispatcher.dispatch(message);
      callbacks.sweep();
    } catch (RuntimeException | Error fault) {
      fail(fault);
    }
  }

  @Override
  public void fail(Throwable fault) {
    Heap.noteFatal(fault);
    try {
      closeWith(Failure.of(fault));
    } catch (Throwable cannotSayWhy) {
      Heap.noteFatal(cannotSayWhy);
      try {
        outbox.abort();
        freeEverything();
      } catch (Throwable cannotTidy) {
        // The transport was closed first, so the client knows.
      }
    }
  }

  @Override
  public void closeWith(Failure failure) {
    if (isClosed.compareAndSet(false, true)) {
      outbox.closeWith(ErrorMessage.of(0, failure, maxOutgoingBytes));
      freeEverything();
    }
  }

  @Override
  public void close() {
    if (isClosed.compareAndSet(false, true)) {
      outbox.close();
      freeEverything();
    }
  }

  /** Like {@link #close}, and drops even the last error of a connection that closed itself. */
  void abort() {
    outbox.close();
    close();
  }

  private void freeEverything() {
    for (Request request : requests.close()) {
      request.cancel();
    }
    remotes.removeAll(this);
    callbacks.close();
    calls.close();
    handles.close();
    own.wakeToEnd();
  }
}
