package doubles;

import android.content.Context;
import android.os.Handler;
import android.os.Looper;
import dev.farcall.Farcall;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;

/** An Android process. Each line from test/flutter/engine.ts is one task on its main thread. */
public final class App {
  private final Map<String, Engine> engines = new HashMap<>();
  private final Probe probe = new Probe();
  private final Context application;

  App(Context application) {
    this.application = application;
  }

  public static void main(String[] args) {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, thrown) -> {
          Messenger.check(false, "crashed with " + thrown.getClass().getSimpleName());
          thrown.printStackTrace();
          System.exit(1);
        });
    new App(Engine.named("application")).start();
    Looper.loop();
  }

  Engine engine(String name) {
    return engines.computeIfAbsent(name, key -> new Engine(key, application));
  }

  void start() {
    Handler main = new Handler(Looper.getMainLooper());
    new Thread(
            () -> {
              new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8))
                  .lines()
                  .forEach(line -> main.post(() -> performAll(line)));
              System.exit(0);
            })
        .start();
  }

  private void performAll(String line) {
    for (String command : line.split(";")) {
      perform(command.split(" ", -1));
    }
  }

  private void perform(String[] words) {
    switch (words[0]) {
      case "configure" ->
          Farcall.builder().deny("doubles.Probe#secret").buildShared().expose("probe", probe);
      case "fire" -> probe.listener.accept(words[1]);
      case "greet" -> new Thread(this::greet).start();
      case "note" -> Probe.note(words[1]);
      case "stall" -> LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(300));
      default -> engine(words[1]).perform(words[0], Arrays.copyOfRange(words, 2, words.length));
    }
  }

  @SuppressWarnings("unchecked")
  private void greet() {
    Probe.note((String) Farcall.shared().remote("greeter", Function.class).apply("Ada"));
  }
}
