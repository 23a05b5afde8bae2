package dev.farcall.internal.connection;

import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.platform.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** Serves the clients of one TCP port. Closing it also ends their connections. */
public class Server implements Closeable {
  /** One more stranger pushes out the oldest, so idle ones cannot lock a real client out. */
  private static final int MAX_STRANGERS = 64;

  private static final int BACKLOG = 512;
  private static final long RETRY_NANOS = 50_000_000;

  protected final ExecutorState executor;
  private final Token token;
  private final ServerSocket server;

  /** Those that have not shown the token yet, oldest first. Guarded by this server's lock. */
  private final Set<SocketStream> strangers = new LinkedHashSet<>();

  private final Set<SocketStream> clients = new HashSet<>();

  /** Binds the port. A null address means loopback. */
  public Server(ExecutorState executor, Token token, int port, InetAddress address)
      throws IOException {
    this.executor = executor;
    this.token = token;
    // Not getLoopbackAddress(), which is ::1 on Android, where adb forwards to 127.0.0.1.
    this.server =
        open(port, address == null ? InetAddress.getByAddress(new byte[] {127, 0, 0, 1}) : address);
  }

  public final int port() {
    return server.getLocalPort();
  }

  public final void start() {
    Threads.daemon("farcall-listener", this::acceptAll).start();
  }

  @Override
  public synchronized void close() throws IOException {
    new ArrayList<>(strangers).forEach(SocketStream::close);
    new ArrayList<>(clients).forEach(SocketStream::close);
    server.close();
  }

  /** Called on a client's own thread, once it has shown the token. */
  protected void clientCame() {}

  /** Called when a client's stream has ended, though a call of its own may still be running. */
  protected void clientLeft() {}

  private void acceptAll() {
    while (!server.isClosed()) {
      try {
        admit(new SocketStream(server.accept(), this::promote, this::remove));
      } catch (IOException | OutOfMemoryError closedOrExhausted) {
        // Out of descriptors or threads, the port stays open for when some are free again.
        LockSupport.parkNanos(RETRY_NANOS);
      }
    }
  }

  private synchronized void admit(SocketStream stream) {
    if (server.isClosed()) {
      stream.close();
      return;
    }
    strangers.add(stream);
    if (strangers.size() > MAX_STRANGERS) {
      strangers.iterator().next().close();
    }
    try {
      Threads.daemon("farcall", () -> serve(stream)).start();
    } catch (OutOfMemoryError noThread) {
      stream.close();
      throw noThread;
    }
  }

  private void serve(SocketStream stream) {
    try {
      Connection.serve(executor, stream, token);
      stream.linger();
    } catch (IOException gone) {
      // The client left, and there is nobody to tell.
    } finally {
      stream.close();
    }
  }

  private void promote(SocketStream stream) {
    synchronized (this) {
      strangers.remove(stream);
      clients.add(stream);
    }
    clientCame();
  }

  private synchronized void remove(SocketStream stream) {
    strangers.remove(stream);
    if (clients.remove(stream)) {
      clientLeft();
    }
  }

  /** Binding neither waits nor looks up a name, so Android allows it on the main thread. */
  private static ServerSocket open(int port, InetAddress local) throws IOException {
    try {
      return new ServerSocket(port, BACKLOG, local);
    } catch (SocketException e) {
      if (Platform.isAndroid()
          && String.valueOf(e.getMessage()).matches("socket failed: E(ACCES|PERM).*")) {
        throw new IOException(
            "To listen, even on loopback, the app's manifest needs android.permission.INTERNET.",
            e);
      }
      throw e;
    }
  }
}
