package dev.farcall.internal.connection.callbacks;

import dev.farcall.internal.connection.io.Handles;
import dev.farcall.internal.wire.Protocol;
import dev.farcall.internal.wire.References;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What the ids in one message mean. It notes the callbacks, since the message's flags come last.
 */
public final class Mentions implements References {
  private final Callbacks callbacks;
  private final Handles handles;
  private final List<RemoteCallback> mentioned = new ArrayList<>(0);

  Mentions(Callbacks callbacks, Handles handles) {
    this.callbacks = callbacks;
    this.handles = handles;
  }

  @Override
  public Object handle(long id) {
    return handles.get(id);
  }

  @Override
  public Object callback(long id, int arity, Set<String> methods) {
    RemoteCallback callback = callbacks.mention(id, arity, methods);
    mentioned.add(callback);
    return callback;
  }

  /** Gives each callback in the message the flags that say how values are written. */
  public void grant(int flags) {
    for (int i = 0; i < mentioned.size(); i++) {
      mentioned.get(i).flags |= flags & (Protocol.LIVE | Protocol.NATURAL);
    }
  }
}
