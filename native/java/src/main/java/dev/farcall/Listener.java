package dev.farcall;

import dev.farcall.internal.connection.ExecutorState;
import dev.farcall.internal.connection.Server;
import dev.farcall.internal.connection.Token;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.security.SecureRandom;
import java.util.Locale;

/** An open TCP port. Closing it also ends the connections that came through it. */
public final class Listener implements Closeable {
  private static final int TOKEN_BYTES = 24;

  /** A hello has 4 KiB for the token and four numbers. */
  private static final int MAX_TOKEN_BYTES = 4000;

  private final String token;
  private final Server server;

  Listener(ExecutorState executor, int port, String token, InetAddress address) throws IOException {
    if (token != null
        && (token.isEmpty() || token.getBytes(StandardCharsets.UTF_8).length > MAX_TOKEN_BYTES)) {
      throw new IllegalArgumentException(
          "A token must not be empty, nor longer than " + MAX_TOKEN_BYTES + " bytes.");
    }
    this.token = token == null ? randomToken() : token;
    this.server = new Server(executor, Token.of(this.token), port, address);
    if (address != null && !address.isLoopbackAddress()) {
      System.err.println(
          "farcall: warning: listening on "
              + address.getHostAddress()
              + ", beyond loopback. The stream is not encrypted, so anyone on the network can read"
              + " the token and then run code here.");
    }
  }

  public int port() {
    return server.port();
  }

  /** What a client must show. Treat it as a password. */
  public String token() {
    return token;
  }

  @Override
  public synchronized void close() throws IOException {
    server.close();
  }

  Listener start() {
    server.start();
    return this;
  }

  private static String randomToken() {
    byte[] bytes = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(bytes);
    return String.format(Locale.ROOT, "%0" + 2 * TOKEN_BYTES + "x", new BigInteger(1, bytes));
  }
}
