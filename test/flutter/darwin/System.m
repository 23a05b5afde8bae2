#import "System.h"

/** Stands for each of the system's objects that an event brings. */
@interface Event : NSObject {
  NSString *_text;
}
@end

@implementation Event

+ (id)eventWithText:(NSString *)text {
  Event *event = [[self new] autorelease];
  event->_text = [text copy];
  return event;
}

- (void)dealloc {
  [_text release];
  [super dealloc];
}

- (NSURL *)URL {
  return [NSURL URLWithString:_text];
}

- (NSURL *)webpageURL {
  return [self URL];
}

- (NSString *)type {
  return _text;
}

- (NSSet *)URLContexts {
  return [NSSet setWithObject:self];
}

- (NSSet *)userActivities {
  return [NSSet setWithObject:self];
}

- (id)shortcutItem {
  return self;
}

@end

/** Gives whether a delegate claimed the event. */
static BOOL Tell(Engine *engine, NSString *how, id event, NSArray *urls, NSSet *contexts) {
#if TARGET_OS_OSX
  return [[engine applicationDelegate] handleOpenURLs:urls];
#else
  id app = [engine applicationDelegate], scene = [engine sceneDelegate], any = [NSNull null];
  void (^done)(BOOL) = ^(BOOL succeeded) {
    Say(@"violation completed a shortcut that it did not claim");
  };
  if (scene && ![scene conformsToProtocol:NSProtocolFromString(@"FlutterSceneLifeCycleDelegate")])
    Say(@"violation Flutter would repeat a scene's events to the app's delegate");
  if ([how isEqual:@"url"]) return [app application:any openURL:[urls firstObject] options:any];
  if ([how isEqual:@"activity"])
    return [app application:any continueUserActivity:event restorationHandler:any];
  if ([how isEqual:@"shortcut"])
    return [app application:any performActionForShortcutItem:event completionHandler:done];
  if ([how isEqual:@"sceneURL"]) return [scene scene:any openURLContexts:contexts];
  if ([how isEqual:@"sceneActivity"]) return [scene scene:any continueUserActivity:event];
  if ([how isEqual:@"sceneShortcut"])
    return [scene windowScene:any performActionForShortcutItem:event completionHandler:done];
  // Flutter may repeat a connection, and gives nil once another plugin has claimed it.
  return [scene scene:any willConnectToSession:any options:event] ||
         [scene scene:any willConnectToSession:any options:event] ||
         [scene scene:any willConnectToSession:any options:nil];
#endif
}

void Announce(NSString *how, NSString *text, NSArray<Engine *> *engines) {
  Event *event = [Event eventWithText:text];
  NSArray *urls = [NSArray arrayWithObject:[event URL]];
  NSSet *contexts = [event URLContexts];
  for (Engine *engine in engines)
    if (Tell(engine, how, event, urls, contexts)) Say(@"violation kept an event from others");
}

NSString *const UIDeviceBatteryLevelDidChangeNotification = @"BatteryLevelDidChange";
NSString *const UIDeviceBatteryStateDidChangeNotification = @"BatteryStateDidChange";

static float batteryLevel = 0.87f;

void ChangeBattery(float level) {
  batteryLevel = level;
  [[NSNotificationCenter defaultCenter]
      postNotificationName:UIDeviceBatteryLevelDidChangeNotification
                    object:nil];
}

/** What the example uses of UIKit. */
@interface UIDevice : NSObject {
  BOOL _isMonitoring;
}
@end

@implementation UIDevice

+ (UIDevice *)currentDevice {
  return [[UIDevice new] autorelease];
}

- (NSString *)systemVersion {
  return @"18.2";
}

- (void)setBatteryMonitoringEnabled:(BOOL)isEnabled {
  _isMonitoring = isEnabled;
}

- (float)batteryLevel {
  return _isMonitoring ? batteryLevel : -1;
}

- (NSInteger)batteryState {
  return 1;
}

@end
