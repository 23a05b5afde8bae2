#import "FCKeyValueObserver.h"

#import "../../reflect/convert/FCObjects.h"
#import "../../wire/FCFailure.h"

/** The change has NSNull for nil. */
static void FCPutChanged(FCValue *event, NSString *key, id value) {
  if (value) [event put:key value:value == [NSNull null] ? nil : value];
}

@implementation FCKeyValueObserver

+ (instancetype)observe:(id)object
                keyPath:(NSString *)keyPath
                options:(NSUInteger)options
                emitter:(id<FCEventReceiver>)emitter {
  if (!object) FCFail(FCBadArgument, @"Null cannot be observed");
  if (!FC_IS(keyPath, NSString) || [keyPath length] == 0)
    FCFail(FCBadArgument, @"Expected a key path, but got %@", FCDescribeValue(keyPath));
  // A path that names nothing raises here, before there is a registration to undo.
  [object valueForKeyPath:keyPath];
  FCKeyValueObserver *observer = [[self new] autorelease];
  observer->_object = [object retain];
  observer->_keyPath = [keyPath copy];
  observer->_emitter = [emitter retain];
  [object addObserver:observer forKeyPath:keyPath options:options context:NULL];
  observer->_isObserving = YES;
  return observer;
}

- (void)stop {
  if (__c11_atomic_exchange(&_isObserving, NO, __ATOMIC_SEQ_CST))
    [_object removeObserver:self forKeyPath:_keyPath];
}

- (void)dealloc {
  [self stop];
  [_object release];
  [_keyPath release];
  [_emitter release];
  [super dealloc];
}

- (void)observeValueForKeyPath:(NSString *)keyPath
                      ofObject:(id)object
                        change:(NSDictionary *)change
                       context:(void *)context {
  [[self retain] autorelease];  // The stream may end while this thread waits for room in it.
  static NSString *const kinds[] = {@"setting", @"insertion", @"removal", @"replacement"};
  NSUInteger kind = [[change objectForKey:NSKeyValueChangeKindKey] unsignedIntegerValue];
  FCValue *event = [FCValue valueWithTag:FCTagMap];
  [event put:@"keyPath" value:_keyPath];
  [event put:@"kind"
       value:kinds[kind - NSKeyValueChangeSetting < 4 ? kind - NSKeyValueChangeSetting : 0]];
  FCPutChanged(event, @"new", [change objectForKey:NSKeyValueChangeNewKey]);
  FCPutChanged(event, @"old", [change objectForKey:NSKeyValueChangeOldKey]);
  NSIndexSet *indexes = [change objectForKey:NSKeyValueChangeIndexesKey];
  if (indexes) {
    FCValue *list = [FCValue valueWithTag:FCTagList];
    for (NSUInteger i = [indexes firstIndex]; i != NSNotFound;
         i = [indexes indexGreaterThanIndex:i])
      [list add:@(i)];
    [event put:@"indexes" value:list];
  }
  if ([[change objectForKey:NSKeyValueChangeNotificationIsPriorKey] boolValue])
    [event put:@"prior" value:FCBoolean(YES)];
  [_emitter farcallEmit:event];
}

@end
