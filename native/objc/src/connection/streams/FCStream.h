#import "../../graph/FCCompletion.h"
#import "../../graph/FCElements.h"
#import "../../wire/FCMessage.h"
#import "../state/FCLink.h"
#import "FCEmitter.h"

/** The events of one STREAM request, between their source and the client's PULL. */
@interface FCStream : NSObject <FCEventSink> {
  FCLink *_link;
  FCLanes *_lanes;
  FCOutbox *_outbox;
  FCHandles *_handles;
  FCInterceptors *_interceptors;
  uint64_t _request;
  NSUInteger _capacity;
  FCOverflow _overflow;
  FCFlags _flags;
  FCEmitter *_emitter;
  FCElements *_source;
  // The lanes' lock guards the rest.
  id<FCWaiter> _waiter;
  FCQueue *_events;
  NSUInteger _bytes;
  uint64_t _dropped;
  FCFailure *_failure;
  BOOL _isPulled, _isOver;
}

@property(readonly) FCEmitter *emitter;

/** Why the source ended early. */
@property(readonly) FCFailure *failure;

/** Whether no more events will be taken. */
@property(readonly) BOOL isOver;

/** Whether it is over, and no event is left. */
@property(readonly) BOOL isDrained;

/** `waiter` is signalled when the stream is over, and when it is drained. */
- (instancetype)initWithMessage:(FCMessage *)message
                           link:(FCLink *)link
                         waiter:(id<FCWaiter>)waiter;

/** Takes events from a collection or an enumerator, on a thread of its own. */
- (void)readFrom:(id)source;

- (void)pull;

/** Ends the stream, and frees the events that it holds. */
- (void)discard;

/** Lets go of the waiter and the emitter. */
- (void)close;

@end
