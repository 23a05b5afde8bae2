#import "io/FCMessageTransport.h"
#import "state/FCExecutorState.h"

/**
 * What an app holds of a message channel. A client that restarts, as Dart does on a hot restart,
 * can only say HELLO again, so each HELLO replaces the connection behind it.
 */
@interface FCChannel : NSObject <FCReceiver, FCSender> {
  FCExecutorState *_executor;
  BOOL _needsMainThread;
  /** Held while the sink is called, so that an old connection cannot speak after a new one. */
  NSLock *_sending;
  /** Guards the fields below. */
  NSLock *_lock;
  id<FCSink> _sink;
  FCMessageTransport *_transport;
  BOOL _hasReceived, _isClosed;
}

- (instancetype)initWithExecutor:(FCExecutorState *)executor
                            sink:(id<FCSink>)sink
                 needsMainThread:(BOOL)needsMainThread;

@end
