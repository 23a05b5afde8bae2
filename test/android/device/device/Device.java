package device;

import com.example.App;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.SocketException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.annotation.Config;
import org.robolectric.shadows.ShadowLooper;

/** Runs the app on Android's framework. Robolectric starts that only for a JUnit test. */
@RunWith(RobolectricTestRunner.class)
@Config(
    sdk = {24, 35},
    manifest = Config.NONE)
public class Device {
  private static final Duration TICK = Duration.ofMillis(5);

  /** Robolectric's main Looper runs only when this thread turns it. */
  @Test
  public void run() throws IOException {
    App.start(RuntimeEnvironment.getApplication());
    while (true) {
      ShadowLooper.shadowMainLooper().idleFor(TICK);
      LockSupport.parkNanos(TICK.toNanos());
    }
  }

  /** From now on, opening a port fails as it does in an app without the INTERNET permission. */
  @SuppressWarnings("deprecation")
  public static void revokeInternet() throws IOException {
    ServerSocket.setSocketFactory(
        () -> raise(new SocketException("socket failed: EPERM (Operation not permitted)")));
  }

  @SuppressWarnings("unchecked")
  private static <R, T extends Throwable> R raise(Throwable checked) throws T {
    throw (T) checked;
  }
}
