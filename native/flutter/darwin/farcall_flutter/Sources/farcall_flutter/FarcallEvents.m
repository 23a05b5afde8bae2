#import "include/farcall_flutter/FarcallEvents.h"

typedef void (^FCEventListener)(id event);

static const NSUInteger FCMostWaitingEvents = 64;
static FarcallEvents *FCURLEvents, *FCUserActivityEvents, *FCShortcutEvents;

// Its name does not begin with FC, since any policy shuts those classes.
@implementation FarcallEvents

+ (void)initialize {
  if (self != [FarcallEvents class]) return;
  FCURLEvents = [self new];
  FCUserActivityEvents = [self new];
  FCShortcutEvents = [self new];
}

+ (FarcallEvents *)urls {
  return FCURLEvents;
}

+ (FarcallEvents *)userActivities {
  return FCUserActivityEvents;
}

+ (FarcallEvents *)shortcuts {
  return FCShortcutEvents;
}

- (instancetype)init {
  if ((self = [super init])) {
    _waiting = [NSMutableArray new];
    _listeners = [NSMutableDictionary new];
  }
  return self;
}

- (void)dealloc {
  [_waiting release];
  [_listeners release];
  [_unsubscribe release];
  [super dealloc];
}

- (void)post:(id)event {
  NSArray *listeners;
  @synchronized(self) {
    listeners = [_listeners allValues];
    if ([listeners count] == 0) [_waiting addObject:event ? event : [NSNull null]];
    if ([_waiting count] > FCMostWaitingEvents) [_waiting removeObjectAtIndex:0];
  }
  // One may wait for room in its stream, so the lock is not held.
  for (id listener in listeners) ((FCEventListener)listener)(event);
}

- (NSInteger)listen:(id)listener {
  @synchronized(self) {
    [_listeners setObject:[[listener copy] autorelease] forKey:@(++_lastKey)];
    for (id event in _waiting) ((FCEventListener)listener)(event);
    [_waiting removeAllObjects];
    return _lastKey;
  }
}

- (void)unlisten:(NSInteger)key {
  id unsubscribe;
  @synchronized(self) {
    [_listeners removeObjectForKey:@(key)];
    unsubscribe = [_unsubscribe autorelease];
    _unsubscribe = nil;  // It may hold the listener, which holds this object.
  }
  if (unsubscribe) ((void (^)(void))unsubscribe)();
}

- (void)afterUnlisten:(id)unsubscribe {
  @synchronized(self) {
    [_unsubscribe autorelease];
    _unsubscribe = [unsubscribe copy];
  }
}

@end
