#import "FCExecutor.h"
#import "FCMessageChannel.h"

/**
 * What an app holds of a message channel. A client that restarts, as Dart does on a hot restart,
 * can only say HELLO again, so each HELLO replaces the connection behind it.
 */
@interface FCEndpoint : NSObject <FCReceiver, FCSender> {
  FCExecutor *_executor;
  BOOL _needsMainThread;
  /** Held while the sink is called, so that an old connection cannot speak after a new one. */
  NSLock *_sending;
  /** Guards the fields below. */
  NSLock *_lock;
  id<FCSink> _sink;
  FCMessageChannel *_channel;
  BOOL _hasReceived, _isClosed;
}

- (instancetype)initWithExecutor:(FCExecutor *)executor
                            sink:(id<FCSink>)sink
                 needsMainThread:(BOOL)needsMainThread;

@end
