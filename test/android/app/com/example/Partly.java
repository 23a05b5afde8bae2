package com.example;

import dev.farcall.Keep;

/** Only the members that are marked survive. */
public class Partly {
  @Keep public int kept = 1;
  public int dropped;

  @Keep
  public Partly() {}

  @Keep
  public static String marked() {
    return "here";
  }

  public static String unmarked() {
    return "gone";
  }
}
