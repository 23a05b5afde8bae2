package dev.farcall.flutter;

import dev.farcall.Farcall;
import farcall.events.AppEvents;
import io.flutter.embedding.engine.plugins.FlutterPlugin;
import io.flutter.embedding.engine.plugins.activity.ActivityAware;
import io.flutter.embedding.engine.plugins.activity.ActivityPluginBinding;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Serves the app's shared executor to one Flutter engine. Flutter makes and registers it. */
public final class FarcallPlugin implements FlutterPlugin, ActivityAware {
  private static final String CONTEXT = "context";
  private static final String ACTIVITY = "activity";
  private static final String EVENTS = "dev.farcall.events";

  /** Not exposed on the executor, since each engine has an activity of its own, or none. */
  private final Map<String, Object> names = new ConcurrentHashMap<>();

  private final AppEvents events = new AppEvents(Farcall.systemMainThread()::post);
  private Relay relay;

  @Override
  public void onAttachedToEngine(FlutterPluginBinding binding) {
    names.put(CONTEXT, binding.getApplicationContext());
    names.put(EVENTS, events);
    relay = new Relay(binding.getBinaryMessenger(), names, events::disownRequests);
    binding.getBinaryMessenger().setMessageHandler(Relay.CHANNEL, relay);
  }

  @Override
  public void onDetachedFromEngine(FlutterPluginBinding binding) {
    binding.getBinaryMessenger().setMessageHandler(Relay.CHANNEL, null);
    relay.close();
    relay = null;
  }

  @Override
  public void onAttachedToActivity(ActivityPluginBinding binding) {
    names.put(ACTIVITY, binding.getActivity());
    events.attach(binding);
  }

  @Override
  public void onDetachedFromActivity() {
    names.remove(ACTIVITY);
    events.detach();
  }

  @Override
  public void onDetachedFromActivityForConfigChanges() {
    onDetachedFromActivity();
  }

  @Override
  public void onReattachedToActivityForConfigChanges(ActivityPluginBinding binding) {
    onAttachedToActivity(binding);
  }
}
