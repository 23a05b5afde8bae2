package farcall.events;

import android.content.Intent;
import android.os.Bundle;
import dev.farcall.Keep;
import io.flutter.plugin.common.PluginRegistry;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Matches the activity's results to those who asked for them. */
@Keep
public final class ActivityResults implements PluginRegistry.ActivityResultListener {
  private static final String CODES = "dev.farcall.requestCodes";
  private static final String LABELS = "dev.farcall.requestLabels";

  /** The results of requests whose isolate has gone. */
  public final Topic<Request> unclaimed = Topic.ofEvents();

  private final Map<Integer, Request> pending = new HashMap<>();

  ActivityResults() {}

  /** Reserves a code, with which the caller then starts an activity. */
  public synchronized Request expect(String label) {
    Request request = new Request(RequestCodes.next(pending.keySet()), label);
    pending.put(request.code, request);
    return request;
  }

  /** Frees the code of a request whose activity could not be started. */
  public synchronized void forget(Request request) {
    pending.remove(request.code, request);
  }

  @Override
  public synchronized boolean onActivityResult(int requestCode, int resultCode, Intent data) {
    Request request = pending.remove(requestCode);
    if (request == null) {
      RequestCodes.avoid(requestCode);
      return false;
    }
    request.resultCode = resultCode;
    request.data = data;
    if (!request.done.complete(null)) {
      unclaimed.post(request);
    }
    return true;
  }

  /** Nobody awaits the pending requests any longer. */
  synchronized void disown() {
    pending.values().forEach(request -> request.done.cancel(false));
  }

  synchronized void fail(RuntimeException reason) {
    pending.values().forEach(request -> request.done.completeExceptionally(reason));
    pending.clear();
  }

  synchronized void save(Bundle state) {
    state.putIntArray(CODES, pending.values().stream().mapToInt(each -> each.code).toArray());
    state.putStringArray(
        LABELS, pending.values().stream().map(each -> each.label).toArray(String[]::new));
  }

  /** Takes over the requests of an engine that has ended. */
  synchronized void adopt(Bundle state) {
    int[] codes = state.getIntArray(CODES);
    String[] labels = state.getStringArray(LABELS);
    for (int i = 0; i < codes.length; i++) {
      Request request = new Request(codes[i], labels[i]);
      request.done.cancel(false);
      pending.put(request.code, request);
    }
  }

  /** One request. It has its result once it is done. */
  @Keep
  public static final class Request {
    public final int code;
    public final String label;
    public final CompletableFuture<Void> done = new CompletableFuture<>();
    public volatile int resultCode;
    public volatile Intent data;

    Request(int code, String label) {
      this.code = code;
      this.label = label;
    }
  }
}
