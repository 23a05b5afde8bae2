package farcall.events;

import android.app.Activity;
import android.app.Application;
import android.os.Bundle;

/** Reports the states of one activity. Flutter's own way to follow them takes AndroidX. */
final class Lifecycle implements Application.ActivityLifecycleCallbacks {
  private final Activity followed;
  private final Topic<String> states;

  Lifecycle(Activity followed, Topic<String> states) {
    this.followed = followed;
    this.states = states;
  }

  @Override
  public void onActivityStarted(Activity activity) {
    report(activity, "started");
  }

  @Override
  public void onActivityResumed(Activity activity) {
    report(activity, "resumed");
  }

  @Override
  public void onActivityPaused(Activity activity) {
    report(activity, "paused");
  }

  @Override
  public void onActivityStopped(Activity activity) {
    report(activity, "stopped");
  }

  // Attaching and detaching stand for the first and last of these.
  @Override
  public void onActivityCreated(Activity activity, Bundle state) {}

  @Override
  public void onActivitySaveInstanceState(Activity activity, Bundle state) {}

  @Override
  public void onActivityDestroyed(Activity activity) {}

  private void report(Activity activity, String state) {
    if (activity == followed) {
      states.post(state);
    }
  }
}
