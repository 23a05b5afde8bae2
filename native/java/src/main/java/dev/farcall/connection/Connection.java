package dev.farcall.connection;

import dev.farcall.wire.ErrorMessage;
import dev.farcall.wire.Failure;
import dev.farcall.wire.Limits;
import dev.farcall.wire.MessageReader;
import java.io.IOException;
import java.util.concurrent.atomic.AtomicBoolean;

/** One client after its hello: its requests, lanes, handles and callbacks. */
public final class Connection {
  final Environment environment;

  /** The stricter of this executor's limits and the client's. */
  final Limits outgoing;

  final Outbox outbox;
  final Requests requests;
  final Handles handles;
  final Callbacks callbacks;
  final Lanes lanes;

  private final Dispatcher dispatcher;
  private final AtomicBoolean isClosed = new AtomicBoolean();

  Connection(Environment environment, Limits outgoing, Transport transport) {
    this.environment = environment;
    this.outgoing = outgoing;
    outbox = new Outbox(environment, transport, this);
    requests = new Requests(environment.scope.limits.backlogBytes());
    handles = new Handles(environment.scope.limits.handles);
    callbacks = new Callbacks(this);
    lanes = new Lanes(this, environment);
    dispatcher = new Dispatcher(this);
    outbox.add(Handshake.welcome(environment.scope.limits));
  }

  /**
   * Serves a byte stream on the calling thread, which becomes the connection's own. Returns when
   * the connection has ended and that thread's work is done.
   *
   * @param token null where the stream itself is private
   */
  public static void serve(Environment environment, ByteStream stream, String token)
      throws IOException {
    Limits outgoing = Handshake.greet(stream, token, environment.scope.limits);
    if (outgoing == null) {
      return;
    }
    stream.accepted();
    FrameChannel channel = new FrameChannel(stream, environment.scope.limits.messageBytes);
    Connection connection = new Connection(environment, outgoing, channel);
    try {
      connection.lanes.own.intake = new Intake(channel, connection);
      connection.outbox.flush();
      connection.lanes.own.intake.start();
      connection.lanes.own.run();
    } finally {
      connection.close();
    }
  }

  boolean isClosed() {
    return isClosed.get();
  }

  void receive(MessageReader message) {
    try {
      dispatcher.dispatch(message);
      callbacks.sweep();
    } catch (RuntimeException | Error fatal) {
      closeWith(Failure.of(fatal));
    }
  }

  /** Tells the client why the connection ends, and ends it. */
  void closeWith(Failure failure) {
    if (isClosed.compareAndSet(false, true)) {
      outbox.closeWith(ErrorMessage.of(0, failure, outgoing.messageBytes));
      freeEverything();
    }
  }

  void close() {
    if (isClosed.compareAndSet(false, true)) {
      outbox.close();
      freeEverything();
    }
  }

  private void freeEverything() {
    for (Request request : requests.close()) {
      request.cancel();
    }
    environment.remotes.removeAll(this);
    callbacks.close();
    handles.close();
    lanes.own.wake();
    if (lanes.own.intake != null) {
      lanes.own.intake.wake();
    }
  }
}
