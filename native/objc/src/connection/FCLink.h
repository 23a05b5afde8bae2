#import "FCExecutor.h"
#import "FCHandles.h"
#import "FCLanes.h"
#import "FCOutbox.h"

/** What the requests, callbacks and streams of one connection share. */
@interface FCLink : NSObject {
 @public
  FCExecutor *_executor;
  FCLanes *_lanes;
  FCOutbox *_outbox;
  FCHandles *_handles;
  /** What may be sent: the lower of the client's limits and the executor's. Set by the handshake.
   */
  NSUInteger _messageBytes, _depth;
  uint64_t _mainThreadWaitNanoseconds;
}

- (instancetype)initWithExecutor:(FCExecutor *)executor channel:(id<FCChannel>)channel;

/** Writes values within the client's limits, and returns the handles that it made. */
- (NSArray *)write:(const id *)values count:(NSUInteger)count to:(FCMessageWriter *)writer;

- (FCMessageWriter *)resultOf:(uint64_t)request value:(id)value;

/** Frees handles at once, but leaves their objects' deallocs, which are the app's code, to lane 0.
 */
- (void)free:(NSArray *)handles;

/** When a wait that begins now must end: soon on the main thread, and otherwise never, which is 0.
 */
- (uint64_t)deadlineOfWait;

@end
