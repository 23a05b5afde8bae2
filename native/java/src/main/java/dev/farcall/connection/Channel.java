package dev.farcall.connection;

import java.io.Closeable;

/**
 * An executor's end of a message channel, such as Flutter's, from {@code Farcall.connect}. It takes
 * no token. A new hello drops all that the client before it had, which is how a hot restart looks
 * from here.
 */
public abstract class Channel implements Closeable {
  /** Only the executor makes channels. */
  protected Channel() {}

  /**
   * Takes one whole message. It never waits and never runs a graph, so a UI thread may call it. The
   * array is not used after this returns.
   *
   * @throws IllegalStateException if the channel is closed
   */
  public abstract void receive(byte[] message);

  /**
   * Cancels the client's requests, unsubscribes its streams, and frees its handles and callbacks.
   */
  @Override
  public abstract void close();
}
