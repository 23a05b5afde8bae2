package doubles;

import android.content.Intent;
import android.os.Bundle;
import android.os.Parcel;
import android.speech.tts.TextToSpeech;
import dev.farcall.Farcall;
import dev.farcall.Listener;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.robolectric.Robolectric;
import org.robolectric.RobolectricTestRunner;
import org.robolectric.RuntimeEnvironment;
import org.robolectric.android.controller.ActivityController;
import org.robolectric.annotation.Config;
import org.robolectric.annotation.Implementation;
import org.robolectric.annotation.Implements;
import org.robolectric.shadows.ShadowLooper;
import org.robolectric.shadows.ShadowTextToSpeech;

/**
 * A Flutter app on Android's real framework. The tests play the user and the system, by calling
 * this object and Robolectric's shadows through a port.
 */
@RunWith(RobolectricTestRunner.class)
@Config(sdk = 35, manifest = Config.NONE, shadows = Phone.Voice.class)
public class Phone {
  private static final Duration TICK = Duration.ofMillis(2);

  private App app;
  private ActivityController<FlutterActivity> screen;

  @Test
  public void run() throws IOException {
    app = new App(RuntimeEnvironment.getApplication());
    Farcall.shared().expose("context", RuntimeEnvironment.getApplication());
    Farcall.shared().expose("phone", this);
    Listener listener = Farcall.shared().listen(0);
    System.out.printf("%nnote {\"port\":%d,\"token\":\"%s\"}%n", listener.port(), listener.token());
    app.start();
    while (true) {
      ShadowLooper.shadowMainLooper().idleFor(TICK);
      LockSupport.parkNanos(TICK.toNanos());
    }
  }

  public FlutterActivity activity() {
    return screen.get();
  }

  /** Shows a new activity on an engine. */
  public void launch(String engine, Intent intent, Bundle saved) {
    FlutterActivity.nextEngine = app.engine(engine);
    screen = Robolectric.buildActivity(FlutterActivity.class, intent);
    screen = saved == null ? screen.setup() : screen.setup(saved);
  }

  public void deliver(Intent intent) {
    screen.pause().newIntent(intent).resume();
  }

  public void rotate() {
    screen.recreate();
  }

  public void finish() {
    screen.get().finish();
    screen.pause().stop().destroy();
  }

  /** Destroys the activity to free memory, and gives the state that the system keeps. */
  public Bundle evict() {
    Bundle saved = new Bundle();
    screen.pause().stop().saveInstanceState(saved).destroy();
    Parcel parcel = Parcel.obtain();
    parcel.writeBundle(saved);
    parcel.setDataPosition(0);
    return parcel.readBundle(Phone.class.getClassLoader());
  }

  /** A speech engine that leaves it to the test to report progress. */
  @Implements(TextToSpeech.class)
  public static class Voice extends ShadowTextToSpeech {
    public volatile String spoken;

    @Implementation
    @Override
    protected int speak(CharSequence text, int queueMode, Bundle options, String utterance) {
      spoken = text.toString();
      return TextToSpeech.SUCCESS;
    }
  }
}
