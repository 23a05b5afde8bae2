package com.example;

/** The app uses it, so it survives, but under another name and without its method. */
public class Unkept {
  public String greet() {
    return "hello";
  }
}
