package dev.farcall.connection;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A pipe or socket that carries one connection. */
public interface ByteStream {
  InputStream input() throws IOException;

  OutputStream output() throws IOException;

  /** The client's hello was accepted, so its time limit no longer applies. */
  void accepted() throws IOException;

  /** Closes the stream. Any thread may call it, more than once. */
  void close();
}
