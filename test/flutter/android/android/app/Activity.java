package android.app;

import android.content.Context;
import android.content.Intent;

/** Nothing happens to it. test/android has the plugin's events, on the real class. */
public class Activity extends Context {
  public final Application getApplication() {
    return new Application();
  }

  public Intent getIntent() {
    return null;
  }

  public boolean isFinishing() {
    return false;
  }

  public final void requestPermissions(String[] permissions, int requestCode) {
    throw new UnsupportedOperationException();
  }
}
