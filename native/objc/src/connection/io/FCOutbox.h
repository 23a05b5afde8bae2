#import "../../wire/FCMessageWriter.h"
#import "FCTransportProtocol.h"

/** Messages on their way to the client. They leave in the order in which they were put here. */
@interface FCOutbox : NSObject {
  id<FCTransport> _transport;
  /** Guards the fields below. It is never held during a write. */
  NSCondition *_monitor;
  /** Held by the one thread that is writing. */
  NSLock *_writing;
  NSMutableArray *_pending, *_spare;
  NSUInteger _bytesFromMain, _mostBytesFromMain;
  BOOL _hasCourier, _isClosed;
}

- (instancetype)initWithTransport:(id<FCTransport>)transport mostBytesFromMain:(NSUInteger)most;

/** Never waits, so it may be called under a lock. A flush must follow. */
- (void)put:(FCMessageWriter *)message;

/** Writes what is pending. The main thread leaves that to another, and so never waits. */
- (void)flush;

- (void)send:(FCMessageWriter *)message;

/** Closes the transport, and drops what has not been written. */
- (void)close;

@end
