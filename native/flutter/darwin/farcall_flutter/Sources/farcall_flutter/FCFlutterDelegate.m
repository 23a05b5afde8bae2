#import "FCFlutterDelegate.h"

#import "include/farcall_flutter/FarcallEvents.h"

@implementation FCFlutterDelegate

+ (instancetype)delegateWithRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar {
  // iOS declares a whole plugin here, and sends it only its delegate's methods.
  id delegate = [[self new] autorelease];
  [registrar addApplicationDelegate:delegate];
#if FC_HAS_SCENES
  [registrar addSceneDelegate:delegate];
#endif
  return delegate;
}

/** Flutter tells each engine of an event in turn, with the same object. The first one posts it. */
- (BOOL)post:(NSArray *)events to:(FarcallEvents *)kind for:(id)cause {
  static id latestCause;
  static const void *latestPoster;
  if (cause == latestCause && self != latestPoster) return NO;
  [latestCause autorelease];
  latestCause = [cause retain];
  latestPoster = self;
  for (id event in events) [kind post:event];
  return NO;
}

- (BOOL)post:(id)event to:(FarcallEvents *)kind {
  return [self post:[NSArray arrayWithObject:event] to:kind for:event];
}

#if TARGET_OS_OSX

- (BOOL)handleOpenURLs:(NSArray<NSURL *> *)urls {
  return [self post:urls to:[FarcallEvents urls] for:urls];
}

#else

// Without scenes, iOS also calls these for the event that launched the app.

- (BOOL)application:(UIApplication *)application
            openURL:(NSURL *)url
            options:(NSDictionary<UIApplicationOpenURLOptionsKey, id> *)options {
  return [self post:url to:[FarcallEvents urls]];
}

- (BOOL)application:(UIApplication *)application
    continueUserActivity:(NSUserActivity *)activity
      restorationHandler:(void (^)(NSArray *))handler {
  return [self post:activity to:[FarcallEvents userActivities]];
}

- (BOOL)application:(UIApplication *)application
    performActionForShortcutItem:(UIApplicationShortcutItem *)item
               completionHandler:(void (^)(BOOL))handler {
  return [self post:item to:[FarcallEvents shortcuts]];
}

#endif

#if FC_HAS_SCENES

/** Flutter repeats this with the same options whenever another engine joins the scene. */
- (BOOL)scene:(UIScene *)scene
    willConnectToSession:(UISceneSession *)session
                 options:(UISceneConnectionOptions *)options {
  static NSMutableDictionary *heard;
  if (!heard) heard = [NSMutableDictionary new];
  NSValue *key = [NSValue valueWithPointer:scene];
  if (!options || [heard objectForKey:key] == options) return NO;
  [heard setObject:options forKey:key];
  for (UIOpenURLContext *context in [options URLContexts])
    [[FarcallEvents urls] post:[context URL]];
  for (NSUserActivity *activity in [options userActivities])
    [[FarcallEvents userActivities] post:activity];
  if ([options shortcutItem]) [[FarcallEvents shortcuts] post:[options shortcutItem]];
  return NO;
}

- (BOOL)scene:(UIScene *)scene openURLContexts:(NSSet<UIOpenURLContext *> *)contexts {
  NSMutableArray *urls = [NSMutableArray array];
  for (UIOpenURLContext *context in contexts) [urls addObject:[context URL]];
  return [self post:urls to:[FarcallEvents urls] for:contexts];
}

- (BOOL)scene:(UIScene *)scene continueUserActivity:(NSUserActivity *)activity {
  return [self post:activity to:[FarcallEvents userActivities]];
}

- (BOOL)windowScene:(UIWindowScene *)scene
    performActionForShortcutItem:(UIApplicationShortcutItem *)item
               completionHandler:(void (^)(BOOL))handler {
  return [self post:item to:[FarcallEvents shortcuts]];
}

#endif

@end
