package doubles;

import android.app.Activity;
import android.content.Intent;
import android.os.Bundle;

/** Tells an engine's plugins what Flutter's class of this name does, in the same order. */
public class FlutterActivity extends Activity {
  private static final String PLUGINS = "plugins";

  /** The engine that the next activity attaches to. */
  static Engine nextEngine;

  private static boolean isReattaching;

  private final ActivityBinding binding = new ActivityBinding(this);
  private final Engine engine = nextEngine;

  @Override
  protected void onCreate(Bundle saved) {
    super.onCreate(saved);
    if (isReattaching) {
      engine.plugin.onReattachedToActivityForConfigChanges(binding);
    } else {
      engine.plugin.onAttachedToActivity(binding);
    }
    Bundle state = saved == null ? null : saved.getBundle(PLUGINS);
    binding.states.forEach(listener -> listener.onRestoreInstanceState(state));
  }

  @Override
  protected void onSaveInstanceState(Bundle saved) {
    super.onSaveInstanceState(saved);
    Bundle state = new Bundle();
    binding.states.forEach(listener -> listener.onSaveInstanceState(state));
    saved.putBundle(PLUGINS, state);
  }

  @Override
  protected void onDestroy() {
    super.onDestroy();
    isReattaching = isChangingConfigurations();
    if (isReattaching) {
      engine.plugin.onDetachedFromActivityForConfigChanges();
    } else {
      engine.plugin.onDetachedFromActivity();
    }
    int left =
        binding.states.size()
            + binding.intents.size()
            + binding.results.size()
            + binding.permissions.size();
    Messenger.check(left == 0, "left a listener on the activity");
  }

  @Override
  protected void onNewIntent(Intent intent) {
    binding.intents.forEach(listener -> listener.onNewIntent(intent));
  }

  @Override
  protected void onActivityResult(int code, int result, Intent data) {
    binding.results.forEach(listener -> listener.onActivityResult(code, result, data));
  }

  @Override
  public void onRequestPermissionsResult(int code, String[] names, int[] results) {
    binding.permissions.forEach(
        listener -> listener.onRequestPermissionsResult(code, names, results));
  }
}
