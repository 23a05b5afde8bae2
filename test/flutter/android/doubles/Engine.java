package doubles;

import android.app.Activity;
import android.content.Context;
import dev.farcall.flutter.FarcallPlugin;
import io.flutter.embedding.engine.plugins.FlutterPlugin;
import io.flutter.plugin.common.BinaryMessenger;

/** One Flutter engine, with its own instance of the plugin. */
final class Engine extends FlutterPlugin.FlutterPluginBinding {
  final Messenger messenger;
  final FarcallPlugin plugin = new FarcallPlugin();
  private final Context application;

  Engine(String name, Context application) {
    this.application = application;
    messenger = new Messenger(name);
  }

  @Override
  public Context getApplicationContext() {
    return application;
  }

  @Override
  public BinaryMessenger getBinaryMessenger() {
    return messenger;
  }

  void perform(String command, String[] args) {
    switch (command) {
      case "attach" -> plugin.onAttachedToEngine(this);
      case "detach" -> {
        plugin.onDetachedFromEngine(this);
        messenger.isDetached = true;
      }
      case "send" -> messenger.deliver(args[0], args[1], args[2]);
      case "rogue" -> Rogue.commit(args[0], messenger);
      case "showActivity" -> plugin.onAttachedToActivity(bind(args[0]));
      case "beginRotation" -> plugin.onDetachedFromActivityForConfigChanges();
      case "endRotation" -> plugin.onReattachedToActivityForConfigChanges(bind(args[0]));
      case "finishActivity" -> plugin.onDetachedFromActivity();
      default -> throw new IllegalArgumentException(command);
    }
  }

  private static ActivityBinding bind(String name) {
    return new ActivityBinding(named(name));
  }

  static Activity named(String name) {
    return new Activity() {
      @Override
      public String toString() {
        return name;
      }
    };
  }
}
