package android.os;

public abstract class Bundle {
  public abstract void putBoolean(String key, boolean value);

  public abstract boolean getBoolean(String key);

  public abstract void putString(String key, String value);

  public abstract String getString(String key);

  public abstract void putIntArray(String key, int[] value);

  public abstract int[] getIntArray(String key);

  public abstract void putStringArray(String key, String[] value);

  public abstract String[] getStringArray(String key);
}
