package android.content;

import java.util.Map;

public abstract class Context {
  /** As on Android, a receiver of the battery's changes first gets its present state. */
  public Intent registerReceiver(BroadcastReceiver receiver, IntentFilter filter) {
    if (filter.hasAction("android.intent.action.BATTERY_CHANGED")) {
      receiver.onReceive(this, new Intent(Map.of("level", 87, "scale", 100)));
    }
    return null;
  }

  public void unregisterReceiver(BroadcastReceiver receiver) {
    System.out.println("note \"unregistered\"");
  }
}
