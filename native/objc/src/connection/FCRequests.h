#import "FCRequest.h"

/** The requests of one connection that have yet to be answered. The lanes' lock guards them. */
@interface FCRequests : NSObject {
  FCLink *_link;
  FCLanes *_lanes;
  FCOutbox *_outbox;
  _Atomic BOOL _isClosed;
  FCCallbacks *_callbacks;
  FCPendingCalls *_calls;
  NSMapTable *_unanswered;
  NSUInteger _backlog, _streams;
}
/** Whether the connection has ended. It needs no lock. */
@property(nonatomic, readonly) BOOL isClosed;

@property(nonatomic, readonly) FCPendingCalls *calls;
@property(readonly) NSUInteger streamCount;

- (instancetype)initWithLink:(FCLink *)link
                   callbacks:(FCCallbacks *)callbacks
                       calls:(FCPendingCalls *)calls;

/** Queues a RUN or STREAM. Returns why it cannot, or nil. */
- (FCFailure *)accept:(FCMessage *)message;

/** Nil once it has been answered. */
- (FCRequest *)requestWithId:(uint64_t)request;

/** Puts a request in its lane. Needs the lock. */
- (void)post:(FCRequest *)request;

/** The same, for one that was parked. */
- (void)resume:(FCRequest *)request;

/** Nothing is sent for a nil reply. */
- (void)finish:(FCRequest *)request reply:(FCMessageWriter *)reply;

/** Abandons the cancelled requests that are still running, and gives a LIST of them. */
- (FCValue *)abandon;

/** Cancels every request. */
- (void)close;

/** Whether the connection has ended and every request has been dealt with. Needs the lock. */
- (BOOL)isDone;

@end
