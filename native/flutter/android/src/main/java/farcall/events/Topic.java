package farcall.events;

import dev.farcall.Keep;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Events of one kind. Those that come while nobody listens wait for the next listener. */
@Keep
public final class Topic<T> {
  private static final int MOST_WAITING = 64;

  private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();
  private final List<T> waiting = new ArrayList<>();
  private final boolean isState;
  private volatile Runnable unsubscribe;

  private Topic(boolean isState) {
    this.isState = isState;
  }

  static <T> Topic<T> ofEvents() {
    return new Topic<>(false);
  }

  /** Only the latest event waits, and every new listener is given it. */
  static <T> Topic<T> ofStates() {
    return new Topic<>(true);
  }

  /** Adds a listener, which first gets what is waiting. */
  public synchronized void listen(Consumer<T> listener) {
    listeners.add(listener);
    waiting.forEach(listener);
    if (!isState) {
      waiting.clear();
    }
  }

  /** Removes a listener. */
  public void unlisten(Consumer<T> listener) {
    listeners.remove(listener);
    if (unsubscribe != null) {
      unsubscribe.run();
    }
  }

  /** Says how to stop the events of a topic that was made for one listener. */
  public void afterUnlisten(Runnable unsubscribe) {
    this.unsubscribe = unsubscribe;
  }

  /** Tells the listeners. One may wait for room in its stream, so no lock is held meanwhile. */
  public void post(T event) {
    audienceOf(event).forEach(listener -> listener.accept(event));
  }

  private synchronized List<Consumer<T>> audienceOf(T event) {
    if (isState || listeners.isEmpty()) {
      if (waiting.size() == (isState ? 1 : MOST_WAITING)) {
        waiting.remove(0);
      }
      waiting.add(event);
    }
    return new ArrayList<>(listeners);
  }

  synchronized boolean isWaiting(T event) {
    return waiting.stream().anyMatch(each -> each == event);
  }
}
