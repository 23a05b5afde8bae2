package com.example;

import dev.farcall.Farcall;
import dev.farcall.Keep;
import dev.farcall.Listener;
import java.io.IOException;

/** An app that is shrunk together with the executor. It lives until its stdin ends. */
public final class App {
  private App() {}

  @Keep
  public static void main(String[] args) throws IOException {
    start("no context on a JVM");
  }

  /** Announces an open port, and one whose policy denies nothing that the tests ask for. */
  @Keep
  public static void start(Object context) throws IOException {
    Farcall guarded = Farcall.builder().allow("*").build();
    guarded.expose("context", context);
    Farcall.shared().expose("context", context);
    Farcall.shared().expose("unkept", new Unkept());
    Listener open = Farcall.shared().listen(0);
    System.out.printf(
        "%n{\"port\":%d,\"guardedPort\":%d,\"token\":\"%s\"}%n",
        open.port(), guarded.listen(0, open.token(), null).port(), open.token());
    new Thread(App::exitWithStdin).start();
  }

  private static void exitWithStdin() {
    try {
      System.in.read();
    } catch (IOException closed) {
      // That is an end too.
    }
    System.exit(0);
  }
}
