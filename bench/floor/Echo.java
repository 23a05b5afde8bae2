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

/** The floor for Java: sends each length-prefixed message straight back, on stdio or TCP. */
final class Echo {
  private Echo() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 0) {
      echo(new FileInputStream(FileDescriptor.in), new FileOutputStream(FileDescriptor.out));
      return;
    }
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      System.out.println(server.getLocalPort());
      Socket socket = server.accept();
      socket.setTcpNoDelay(true);
      echo(socket.getInputStream(), socket.getOutputStream());
    }
  }

  private static void echo(InputStream input, OutputStream output) throws IOException {
    DataInputStream frames = new DataInputStream(new BufferedInputStream(input, 1 << 16));
    ByteBuffer frame = ByteBuffer.allocate(2 << 20);
    try {
      while (true) {
        int length = frames.readInt();
        frames.readFully(frame.putInt(0, length).array(), 4, length);
        output.write(frame.array(), 0, 4 + length);
      }
    } catch (EOFException end) {
      // The client has finished.
    }
  }
}
