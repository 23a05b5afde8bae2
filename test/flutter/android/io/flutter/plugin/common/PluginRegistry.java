package io.flutter.plugin.common;

import android.content.Intent;

public interface PluginRegistry {
  interface RequestPermissionsResultListener {
    boolean onRequestPermissionsResult(int requestCode, String[] permissions, int[] grantResults);
  }

  interface ActivityResultListener {
    boolean onActivityResult(int requestCode, int resultCode, Intent data);
  }

  interface NewIntentListener {
    boolean onNewIntent(Intent intent);
  }
}
