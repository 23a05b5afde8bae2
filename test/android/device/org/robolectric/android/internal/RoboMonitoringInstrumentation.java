package org.robolectric.android.internal;

import android.app.Instrumentation;

/** Replaces Robolectric's own, which reports to androidx.test, with the framework's plain one. */
public class RoboMonitoringInstrumentation extends Instrumentation {
  /** Robolectric calls this on the main thread, which the framework would refuse. */
  @Override
  public void runOnMainSync(Runnable task) {
    task.run();
  }
}
