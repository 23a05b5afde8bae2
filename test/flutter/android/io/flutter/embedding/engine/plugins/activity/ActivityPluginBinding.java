package io.flutter.embedding.engine.plugins.activity;

import android.app.Activity;
import android.os.Bundle;
import io.flutter.plugin.common.PluginRegistry.ActivityResultListener;
import io.flutter.plugin.common.PluginRegistry.NewIntentListener;
import io.flutter.plugin.common.PluginRegistry.RequestPermissionsResultListener;

public interface ActivityPluginBinding {
  Activity getActivity();

  void addRequestPermissionsResultListener(RequestPermissionsResultListener listener);

  void removeRequestPermissionsResultListener(RequestPermissionsResultListener listener);

  void addActivityResultListener(ActivityResultListener listener);

  void removeActivityResultListener(ActivityResultListener listener);

  void addOnNewIntentListener(NewIntentListener listener);

  void removeOnNewIntentListener(NewIntentListener listener);

  void addOnSaveStateListener(OnSaveInstanceStateListener listener);

  void removeOnSaveStateListener(OnSaveInstanceStateListener listener);

  interface OnSaveInstanceStateListener {
    void onSaveInstanceState(Bundle bundle);

    void onRestoreInstanceState(Bundle bundle);
  }
}
