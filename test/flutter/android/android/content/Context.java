package android.content;

import android.os.BatteryManager;

public abstract class Context {
  public Object getSystemService(String name) {
    return name.equals("batterymanager") ? new BatteryManager() : null;
  }
}
