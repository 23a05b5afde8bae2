#import "../graph/FCRun.h"
#import "callbacks/FCPendingCalls.h"
#import "streams/FCStream.h"

@class FCRequests;

/** One RUN or STREAM, from its arrival to its reply. It is a task each time that it can go on. */
@interface FCRequest : NSObject <FCTask, FCRunner> {
  FCMessage *_message;
  FCStream *_stream;
  FCRequests *_requests;
  FCLink *_link;
  FCLanes *_lanes;
  FCOutbox *_outbox;
  FCInterceptors *_interceptors;
  FCRun *_run;
  FCKeeper *_keeper;
  FCExchange *_exchange;
  /** What an interceptor gave in place of a run. */
  id _answer;
  FCFailure *_innerFailure;
  NSUInteger _backgroundDepth;
  _Atomic BOOL _isCancelled, _isUnsubscribing;
  /** Whether a thread is running its steps, and that thread's token. */
  BOOL _isRunning;
  uint64_t _threadToken;
  BOOL _isListening;
  // The lanes' lock guards these.
  BOOL _isParked, _isSignalled;
}
@property(nonatomic, readonly) FCMessage *message;
@property(nonatomic, readonly) BOOL isStream;
@property(nonatomic) NSUInteger backgroundDepth;

- (instancetype)initWithMessage:(FCMessage *)message link:(FCLink *)link in:(FCRequests *)requests;

/** Asks a stream for its next events. A RUN ignores it. */
- (void)pull;
/** Ends the request at its next step or wait. Any thread may cancel. */
- (void)cancel;
/**
 * Whether it was cancelled and a step is still running. If that step holds the connection's own
 * thread, lane 0 gets a new one. Needs the lanes' lock.
 */
- (BOOL)abandon;

@end
