package dev.farcall;

import dev.farcall.internal.connection.Connection;
import dev.farcall.internal.connection.ExecutorState;
import dev.farcall.internal.connection.SocketStream;
import dev.farcall.internal.platform.Platform;
import dev.farcall.internal.platform.Threads;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketException;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/** An open TCP port. Closing it also ends the connections that came through it. */
public final class Listener implements Closeable {
  /** One more stranger pushes out the oldest, so idle ones cannot lock a real client out. */
  private static final int MAX_STRANGERS = 64;

  private static final int BACKLOG = 512;
  private static final int TOKEN_BYTES = 24;

  /** A hello has 4 KiB for the token and four numbers. */
  private static final int MAX_TOKEN_BYTES = 4000;

  private static final long RETRY_NANOS = 50_000_000;

  private final ExecutorState executor;
  private final String token;
  private final ServerSocket server;

  /** Those that have not shown the token yet, oldest first. Guarded by this listener's lock. */
  private final Set<SocketStream> strangers = new LinkedHashSet<>();

  private final Set<SocketStream> clients = new HashSet<>();

  Listener(ExecutorState executor, int port, String token, InetAddress address) throws IOException {
    if (token != null
        && (token.isEmpty() || token.getBytes(StandardCharsets.UTF_8).length > MAX_TOKEN_BYTES)) {
      throw new IllegalArgumentException(
          "A token must not be empty, nor longer than " + MAX_TOKEN_BYTES + " bytes.");
    }
    this.executor = executor;
    this.token = token == null ? randomToken() : token;
    // Not getLoopbackAddress(), which is ::1 on Android, where adb forwards to 127.0.0.1.
    InetAddress local =
        address == null ? InetAddress.getByAddress(new byte[] {127, 0, 0, 1}) : address;
    this.server = open(port, local);
    if (!local.isLoopbackAddress()) {
      System.err.println(
          "farcall: warning: listening on "
              + local.getHostAddress()
              + ", beyond loopback. The stream is not encrypted, so anyone on the network can read"
              + " the token and then run code here.");
    }
  }

  public int port() {
    return server.getLocalPort();
  }

  /** What a client must show. Treat it as a password. */
  public String token() {
    return token;
  }

  @Override
  public synchronized void close() throws IOException {
    strangers.forEach(SocketStream::close);
    clients.forEach(SocketStream::close);
    server.close();
  }

  Listener start() {
    Threads.daemon("farcall-listener", this::acceptAll).start();
    return this;
  }

  private void acceptAll() {
    while (!server.isClosed()) {
      try {
        admit(new SocketStream(server.accept(), this::promote));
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
      remove(strangers.iterator().next());
    }
    Threads.daemon("farcall", () -> serve(stream)).start();
  }

  private void serve(SocketStream stream) {
    try {
      Connection.serve(executor, stream, token);
      stream.linger();
    } catch (IOException gone) {
      // The client left, and there is nobody to tell.
    } finally {
      remove(stream);
    }
  }

  private synchronized void promote(SocketStream stream) {
    strangers.remove(stream);
    clients.add(stream);
  }

  private synchronized void remove(SocketStream stream) {
    strangers.remove(stream);
    clients.remove(stream);
    stream.close();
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

  private static String randomToken() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return String.format(Locale.ROOT, "%0" + 2 * TOKEN_BYTES + "x", new BigInteger(1, bytes));
  }
}
