package farcall.events;

import android.app.Activity;
import android.content.Intent;
import android.os.Bundle;
import dev.farcall.Keep;
import io.flutter.embedding.engine.plugins.activity.ActivityPluginBinding;
import io.flutter.plugin.common.PluginRegistry;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/**
 * One engine's events, through all the activities that it is attached to. The plugin attaches,
 * detaches and disowns on the main thread. Dart uses the rest from any thread.
 */
@Keep
public final class AppEvents {
  private static final String ENGINE = "dev.farcall.engine";
  private static final String LAUNCH_IS_UNHEARD = "dev.farcall.launchIsUnheard";

  public final Topic<Intent> intents = Topic.ofEvents();
  public final Topic<String> lifecycle = Topic.ofStates();
  public final ActivityResults results = new ActivityResults();

  private final Permissions permissions = new Permissions(this::activity);
  private final String engine = UUID.randomUUID().toString();
  private final Executor mainThread;
  private Attachment attachment;

  /** The intent that started the activity, once it has been posted. */
  private Intent launch;

  /** Makes the events of a new engine. */
  public AppEvents(Executor mainThread) {
    this.mainThread = mainThread;
  }

  /** Gives whether each was granted, or no entries if the request was interrupted. */
  public CompletableFuture<Map<String, Boolean>> requestPermissions(List<String> names) {
    CompletableFuture<Map<String, Boolean>> answer = new CompletableFuture<>();
    mainThread.execute(() -> permissions.request(names, answer));
    return answer;
  }

  /** Makes a topic for events of Dart's own choosing. */
  public Topic<Object> newTopic() {
    return Topic.ofEvents();
  }

  /** Starts to follow an activity. */
  public void attach(ActivityPluginBinding binding) {
    attachment = new Attachment(binding);
    // Flutter restores the state next, unless the plugin was added after onCreate.
    mainThread.execute(attachment::beginAfresh);
  }

  /** Stops following the activity. Its requests stay, unless it can never be made again. */
  public void detach() {
    if (activity().isFinishing()) {
      failRequests("has finished");
    }
    attachment.end();
    attachment = null;
  }

  /** The isolates that made the pending requests have ended, as at a hot restart. */
  public void disownRequests() {
    results.disown();
    permissions.disown();
  }

  private Activity activity() {
    if (attachment == null) {
      throw new IllegalStateException("This Flutter engine has no activity to ask from.");
    }
    return attachment.binding.getActivity();
  }

  private void failRequests(String fate) {
    RuntimeException reason =
        new IllegalStateException("The activity that asked " + fate + ", so no answer can come.");
    results.fail(reason);
    permissions.fail(reason);
  }

  /** The listeners on one activity. */
  private final class Attachment
      implements PluginRegistry.NewIntentListener,
          ActivityPluginBinding.OnSaveInstanceStateListener {
    final ActivityPluginBinding binding;
    private final Lifecycle states;
    private boolean hasBegun;

    Attachment(ActivityPluginBinding binding) {
      this.binding = binding;
      states = new Lifecycle(binding.getActivity(), lifecycle);
      binding.getActivity().getApplication().registerActivityLifecycleCallbacks(states);
      binding.addActivityResultListener(results);
      binding.addRequestPermissionsResultListener(permissions);
      binding.addOnNewIntentListener(this);
      binding.addOnSaveStateListener(this);
      lifecycle.post("attached");
    }

    void end() {
      hasBegun = true;
      binding.getActivity().getApplication().unregisterActivityLifecycleCallbacks(states);
      binding.removeActivityResultListener(results);
      binding.removeRequestPermissionsResultListener(permissions);
      binding.removeOnNewIntentListener(this);
      binding.removeOnSaveStateListener(this);
      lifecycle.post("detached");
    }

    @Override
    public boolean onNewIntent(Intent intent) {
      beginAfresh();
      if (intent != null) {
        intents.post(intent);
      }
      return false;
    }

    @Override
    public void onSaveInstanceState(Bundle state) {
      state.putString(ENGINE, engine);
      state.putBoolean(LAUNCH_IS_UNHEARD, intents.isWaiting(launch));
      results.save(state);
    }

    /** An activity that is made again has its first intent again, which is no new link. */
    @Override
    public void onRestoreInstanceState(Bundle state) {
      String savedBy = state == null ? null : state.getString(ENGINE);
      if (savedBy == null) {
        beginAfresh();
      } else if (begin() && !savedBy.equals(engine)) {
        failRequests("has been replaced");
        results.adopt(state);
        if (state.getBoolean(LAUNCH_IS_UNHEARD)) {
          postLaunch();
        }
      }
    }

    void beginAfresh() {
      if (begin()) {
        failRequests("has been replaced");
        postLaunch();
      }
    }

    /** True the first time. */
    private boolean begin() {
      boolean isFirst = !hasBegun;
      hasBegun = true;
      return isFirst;
    }

    /** The list of recent apps starts an activity with the intent that once started it. */
    private void postLaunch() {
      launch = binding.getActivity().getIntent();
      if (launch != null && (launch.getFlags() & Intent.FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY) == 0) {
        intents.post(launch);
      }
    }
  }
}
