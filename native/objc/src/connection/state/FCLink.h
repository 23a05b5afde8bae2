#import "../io/FCOutbox.h"
#import "../threads/FCLanes.h"
#import "FCExecutorState.h"
#import "FCHandles.h"
#import "FCNotices.h"
#import "FCTypes.h"

/**
 * What the requests, callbacks and streams of one connection share. Its parts live as long as it
 * does, so an object that retains the link takes the parts that it needs without retaining them.
 */
@interface FCLink : NSObject {
  FCExecutorState *_executor;
  /** The executor's own. */
  FCMembers *_members;
  FCInterceptors *_interceptors;
  FCPolicy *_policy;
  NSUInteger _backlogBytes;

  FCLanes *_lanes;
  FCOutbox *_outbox;
  FCHandles *_handles;
  FCTypes *_types;
  FCNotices *_notices;
  FCScope *_scope;
  NSUInteger _messageBytes, _depth;
  uint64_t _mainThreadWaitNanoseconds;
}
@property(nonatomic, readonly) FCMembers *members;
/** Nil if there are none. */
@property(nonatomic, readonly) FCInterceptors *interceptors;
@property(nonatomic, readonly) FCLanes *lanes;
@property(nonatomic, readonly) FCOutbox *outbox;
@property(nonatomic, readonly) FCHandles *handles;
@property(nonatomic, readonly) FCNotices *notices;
@property(nonatomic, readonly) FCScope *scope;
/** The most that unanswered requests, or a stream's events, may hold. */
@property(nonatomic, readonly) NSUInteger backlogBytes;
/** The largest message that may be sent: the lower of the client's limit and the executor's. */
@property(nonatomic, readonly) NSUInteger messageBytes;
/** How long the main thread may wait for the client. Set it before the connection starts. */
@property(nonatomic) uint64_t mainThreadWaitNanoseconds;

- (instancetype)initWithExecutor:(FCExecutorState *)executor transport:(id<FCTransport>)transport;

/** Lowers what may be sent to the limits that the client states in HELLO. */
- (void)limitMessageBytes:(uint64_t)messageBytes depth:(uint64_t)depth;

/** What FCWriteValues needs in order to write to this client. */
- (FCResults)resultsWith:(FCFlags)flags to:(FCMessageWriter *)writer;

/** The answer to a RUN, STREAM, EXPOSE or QUERY. Fails with LIMIT_EXCEEDED, and leaves no handle.
 */
- (FCMessageWriter *)resultOf:(FCMessage *)request value:(id)value;

/** The same for a failure. Never throws. */
- (FCMessageWriter *)errorOf:(FCMessage *)request failure:(FCFailure *)failure;

/** Frees handles at once, but leaves their objects' deallocs, which are the app's code, to lane 0.
 */
- (void)free:(NSArray *)handles;

/** When a wait that begins now must end: soon on the main thread, and otherwise never, which is 0.
 */
- (uint64_t)deadlineOfWait;

@end
