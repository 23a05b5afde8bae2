package dev.farcall.internal.connection;

import dev.farcall.connection.ByteStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A client's socket, with a deadline on all reading until its hello is accepted. */
final class SocketStream extends InputStream implements ByteStream {
  private static final long HELLO_MILLIS = 5000;

  /** Enough for the rest of a browser's request. */
  private static final int LINGER_BYTES = 4096;

  private final Socket socket;
  private final Consumer<SocketStream> onAccepted;
  private final Consumer<SocketStream> onClosed;
  private final long opened = System.nanoTime();
  private volatile boolean isAccepted;

  SocketStream(Socket socket, Consumer<SocketStream> onAccepted, Consumer<SocketStream> onClosed) {
    this.onClosed = onClosed;
    this.socket = socket;
    this.onAccepted = onAccepted;
  }

  @Override
  public InputStream input() throws IOException {
    return isAccepted ? socket.getInputStream() : this;
  }

  @Override
  public OutputStream output() throws IOException {
    return socket.getOutputStream();
  }

  @Override
  public void accepted() throws IOException {
    socket.setSoTimeout(0);
    socket.setTcpNoDelay(true);
    socket.setKeepAlive(true);
    isAccepted = true;
    onAccepted.accept(this);
  }

  @Override
  public int read() throws IOException {
    return timed().read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return timed().read(into, offset, length);
  }

  /**
   * Lets a refused client read why. Closing with input unread would reset the connection instead.
   */
  void linger() throws IOException {
    if (!isAccepted) {
      socket.shutdownOutput();
      skip(LINGER_BYTES);
    }
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyBroken) {
      // It is closed either way.
    }
    onClosed.accept(this);
  }

  /** The deadline is for the whole hello, so sending a byte at a time does not stretch it. */
  private InputStream timed() throws IOException {
    long left = HELLO_MILLIS - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - opened);
    if (left <= 0) {
      throw new SocketTimeoutException();
    }
    socket.setSoTimeout((int) left);
    return socket.getInputStream();
  }
}
