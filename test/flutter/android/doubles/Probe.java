package doubles;

import android.os.Looper;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The app's own native code. */
public final class Probe {
  volatile Consumer<Object> listener;

  static void note(String text) {
    System.out.println("note \"" + text + "\"");
  }

  public boolean isMain() {
    return Looper.getMainLooper().isCurrentThread();
  }

  public Object echo(Object value) {
    return value;
  }

  public String secret() {
    return "secret";
  }

  public String apply(UnaryOperator<String> function) {
    return function.apply("applied");
  }

  public void tell(Consumer<String> callback) {
    callback.accept("told");
  }

  public void listen(Consumer<Object> added) {
    listener = added;
  }

  public void unlisten() {
    note("unlistened");
  }
}
