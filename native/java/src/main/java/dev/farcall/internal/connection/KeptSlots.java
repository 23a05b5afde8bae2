package dev.farcall.internal.connection;

import dev.farcall.internal.graph.Run;
import dev.farcall.internal.reflect.types.TypedValue;
import dev.farcall.wire.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The slots of one run that its client keeps as handles, and how many of them it has been sent. */
final class KeptSlots {
  private final Replies replies;
  private final Request request;
  private final int[] slots;

  /** Null after the last part. */
  private Run run;

  private int sent;

  /** Why a part could not be sent. Later ones would be taken for it, so there are none. */
  private Failure failure;

  KeptSlots(Replies replies, Request request, Run run, int[] slots) {
    this.replies = replies;
    this.request = request;
    this.run = run;
    this.slots = slots;
  }

  /** Queues the handles that are ready. Any thread may call it. */
  synchronized void sendReady() {
    send(false);
  }

  /** Queues the rest. Throws if any part could not be sent. */
  synchronized void finish() {
    send(sent == 0);
    run = null;
    if (failure != null) {
      throw failure;
    }
  }

  private void send(boolean evenIfEmpty) {
    if (run == null || failure != null) {
      return;
    }
    List<TypedValue> ready = new ArrayList<>(0);
    while (sent < slots.length) {
      TypedValue kept = run.kept(slots[sent]);
      if (kept == null) {
        break;
      }
      ready.add(kept);
      sent++;
    }
    try {
      if (evenIfEmpty || !ready.isEmpty()) {
        replies.kept(request, ready);
      }
    } catch (Failure tooMuch) {
      failure = tooMuch;
    }
  }

  /**
   * The kept slots of a connection's natural calls that are running. A callback may use any step
   * that has run, so those are sent before each call of one.
   */
  static final class Early implements Runnable {
    private final Set<KeptSlots> running = ConcurrentHashMap.newKeySet();

    void add(KeptSlots slots) {
      running.add(slots);
    }

    void remove(KeptSlots slots) {
      running.remove(slots);
    }

    @Override
    public void run() {
      if (!running.isEmpty()) {
        for (KeptSlots slots : running) {
          slots.sendReady();
        }
      }
    }
  }
}
