import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;

/**
 * The floor for Java: sends each length-prefixed message straight back. Its arguments are {@code
 * stdio} or {@code tcp}, and the microseconds for which it watches for a message before it sleeps.
 */
final class Echo {
  private Echo() {}

  public static void main(String[] args) throws IOException {
    long watchNanos = Long.parseLong(args[1]) * 1000;
    if (args[0].equals("stdio")) {
      echo(
          new FileInputStream(FileDescriptor.in),
          new FileOutputStream(FileDescriptor.out),
          watchNanos);
      return;
    }
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      System.out.println(server.getLocalPort());
      Socket socket = server.accept();
      socket.setTcpNoDelay(true);
      echo(socket.getInputStream(), socket.getOutputStream(), watchNanos);
    }
  }

  private static void echo(InputStream input, OutputStream output, long watchNanos)
      throws IOException {
    DataInputStream frames = new DataInputStream(new BufferedInputStream(input, 1 << 16));
    ByteBuffer frame = ByteBuffer.allocate(2 << 20);
    try {
      while (true) {
        long start = System.nanoTime();
        boolean isWatching = watchNanos > 0;
        while (isWatching) {
          isWatching = input.available() == 0 && System.nanoTime() - start < watchNanos;
        }
        int length = frames.readInt();
        frames.readFully(frame.putInt(0, length).array(), 4, length);
        output.write(frame.array(), 0, 4 + length);
      }
    } catch (EOFException end) {
      // The client has finished.
    }
  }
}
