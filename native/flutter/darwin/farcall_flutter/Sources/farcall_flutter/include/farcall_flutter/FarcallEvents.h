#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/**
 * The app's events of one kind, which `AppleApp` in Dart listens to. The latest 64 that come while
 * nobody listens wait for the next listener. Any thread may use it.
 */
@interface FarcallEvents : NSObject {
 @private
  NSMutableArray *_waiting;
  NSMutableDictionary *_listeners;
  NSInteger _lastKey;
  id _unsubscribe;
}

/** Of `NSURL`. */
@property(class, readonly) FarcallEvents *urls;

/** Of `NSUserActivity`. */
@property(class, readonly) FarcallEvents *userActivities;

/** Of `UIApplicationShortcutItem`. */
@property(class, readonly) FarcallEvents *shortcuts;

/** The plugin posts what Flutter tells it. An app's delegate may post what Flutter does not. */
- (void)post:(nullable id)event;

/**
 * @param listener A block that takes an event. It first gets those that are waiting.
 * @return What to give to `unlisten:`.
 */
- (NSInteger)listen:(id)listener;

- (void)unlisten:(NSInteger)key;

/** For events that were made for one listener: a block, with no arguments, that stops them. */
- (void)afterUnlisten:(id)unsubscribe;

@end

NS_ASSUME_NONNULL_END
