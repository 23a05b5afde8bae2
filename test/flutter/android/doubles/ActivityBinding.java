package doubles;

import android.app.Activity;
import io.flutter.embedding.engine.plugins.activity.ActivityPluginBinding;
import io.flutter.plugin.common.PluginRegistry.ActivityResultListener;
import io.flutter.plugin.common.PluginRegistry.NewIntentListener;
import io.flutter.plugin.common.PluginRegistry.RequestPermissionsResultListener;
import java.util.HashSet;
import java.util.Set;

/** An engine's listeners on one activity. As in Flutter, they are sets that a loop cannot edit. */
final class ActivityBinding implements ActivityPluginBinding {
  final Set<RequestPermissionsResultListener> permissions = new HashSet<>();
  final Set<ActivityResultListener> results = new HashSet<>();
  final Set<NewIntentListener> intents = new HashSet<>();
  final Set<OnSaveInstanceStateListener> states = new HashSet<>();
  private final Activity activity;

  ActivityBinding(Activity activity) {
    this.activity = activity;
  }

  @Override
  public Activity getActivity() {
    return activity;
  }

  @Override
  public void addRequestPermissionsResultListener(RequestPermissionsResultListener listener) {
    permissions.add(listener);
  }

  @Override
  public void removeRequestPermissionsResultListener(RequestPermissionsResultListener listener) {
    permissions.remove(listener);
  }

  @Override
  public void addActivityResultListener(ActivityResultListener listener) {
    results.add(listener);
  }

  @Override
  public void removeActivityResultListener(ActivityResultListener listener) {
    results.remove(listener);
  }

  @Override
  public void addOnNewIntentListener(NewIntentListener listener) {
    intents.add(listener);
  }

  @Override
  public void removeOnNewIntentListener(NewIntentListener listener) {
    intents.remove(listener);
  }

  @Override
  public void addOnSaveStateListener(OnSaveInstanceStateListener listener) {
    states.add(listener);
  }

  @Override
  public void removeOnSaveStateListener(OnSaveInstanceStateListener listener) {
    states.remove(listener);
  }
}
