#import "FCEmitter.h"

/**
 * Key-value observing as a stream's source. Clients name this class and its two methods in a graph.
 * It retains what it observes, so that nothing is freed with an observer still registered.
 */
@interface FCKeyValueObserver : NSObject {
  id _object;
  NSString *_keyPath;
  id<FCEventReceiver> _emitter;
  _Atomic BOOL _isObserving;
}

+ (instancetype)observe:(id)object
                keyPath:(NSString *)keyPath
                options:(NSUInteger)options
                emitter:(id<FCEventReceiver>)emitter;

/** Only the first call does anything. */
- (void)stop;

@end
