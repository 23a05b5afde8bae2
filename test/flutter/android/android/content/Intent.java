package android.content;

import java.util.Map;

public class Intent {
  public static final int FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY = 0x00100000;

  private final Map<String, Integer> extras;

  Intent(Map<String, Integer> extras) {
    this.extras = extras;
  }

  public int getFlags() {
    return 0;
  }

  public int getIntExtra(String name, int absent) {
    return extras.getOrDefault(name, absent);
  }
}
