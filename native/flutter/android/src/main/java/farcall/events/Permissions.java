package farcall.events;

import android.app.Activity;
import android.content.pm.PackageManager;
import io.flutter.plugin.common.PluginRegistry;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/**
 * Asks for permissions one request at a time, since Android cancels a second. Only the main thread
 * touches it.
 */
final class Permissions implements PluginRegistry.RequestPermissionsResultListener {
  private final Supplier<Activity> activity;
  private final Deque<Request> queue = new ArrayDeque<>();
  private Request showing;

  Permissions(Supplier<Activity> activity) {
    this.activity = activity;
  }

  void request(List<String> names, CompletableFuture<Map<String, Boolean>> answer) {
    queue.add(new Request(names, answer));
    showNext();
  }

  @Override
  public boolean onRequestPermissionsResult(int requestCode, String[] names, int[] results) {
    if (showing == null || !showing.isAnsweredBy(requestCode, names)) {
      RequestCodes.avoid(requestCode);
      return false;
    }
    Map<String, Boolean> granted = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(names.length, results.length); i++) {
      granted.put(names[i], results[i] == PackageManager.PERMISSION_GRANTED);
    }
    takeShowing().answer.complete(granted);
    showNext();
    return true;
  }

  /** Nobody awaits the answers any longer. A dialog that is up still has to end. */
  void disown() {
    queue.clear();
  }

  void fail(RuntimeException reason) {
    if (showing != null) {
      queue.addFirst(takeShowing());
    }
    queue.forEach(request -> request.answer.completeExceptionally(reason));
    queue.clear();
  }

  private void showNext() {
    while (showing == null && !queue.isEmpty()) {
      showing = queue.remove();
      try {
        activity.get().requestPermissions(showing.names.toArray(new String[0]), showing.code);
      } catch (RuntimeException refusal) {
        takeShowing().answer.completeExceptionally(refusal);
      }
    }
  }

  private Request takeShowing() {
    Request taken = showing;
    showing = null;
    return taken;
  }

  private static final class Request {
    final int code = RequestCodes.next(Collections.emptySet());
    final List<String> names;
    final CompletableFuture<Map<String, Boolean>> answer;

    Request(List<String> names, CompletableFuture<Map<String, Boolean>> answer) {
      this.names = names;
      this.answer = answer;
    }

    /** Another plugin may have the same code. An interrupted request is answered with no names. */
    boolean isAnsweredBy(int requestCode, String[] answered) {
      return requestCode == code
          && (answered.length == 0 || !Collections.disjoint(names, Arrays.asList(answered)));
    }
  }
}
