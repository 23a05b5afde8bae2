#import "FCRequests.h"

@class FCConnection;

/** Hears of a connection's progress, on that connection's threads. */
@protocol FCConnectionObserver <NSObject>
/** The client has passed the handshake. */
- (void)connectionDidOpen:(FCConnection *)connection;
/** Nothing more will be read or sent. Native code may still be running. */
- (void)connectionDidEnd:(FCConnection *)connection;
/** Every request has been dealt with, and every stream unsubscribed. */
- (void)connectionDidFinish:(FCConnection *)connection;
@end

/** One client: messages in, messages out. */
@interface FCConnection : NSObject <FCInput> {
  id<FCTransport> _transport;
  NSString *_token;
  id<FCConnectionObserver> _observer;
  FCExecutorState *_executor;
  FCValueReader *_reader;
  FCLink *_link;
  FCLanes *_lanes;
  FCOutbox *_outbox;
  FCHandles *_handles;
  FCInterceptors *_interceptors;
  FCCallbacks *_callbacks;
  FCPendingCalls *_calls;
  FCRequests *_requests;
  /** The EXPOSE messages that stand, by name. Only the reader touches them. */
  NSMutableDictionary *_offers;
}

/** `token` and `observer` may be nil. */
- (instancetype)initWithExecutor:(FCExecutorState *)executor
                       transport:(id<FCTransport>)transport
                           token:(NSString *)token
                        observer:(id<FCConnectionObserver>)observer;

/** Call it before `start`. */
- (void)forbidMainThreadToWait;

/** Starts the connection's own thread, which keeps it alive until it has finished. */
- (void)start;

/** Any thread may close it. This does not wait. */
- (void)close;

@end
