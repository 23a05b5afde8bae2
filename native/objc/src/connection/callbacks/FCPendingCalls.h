#import "../../wire/FCCurrentRequest.h"
#import "../state/FCKeeper.h"
#import "FCCallbacks.h"

/** The calls from native code that wait for one client's answer. The lanes' lock guards them. */
@interface FCPendingCalls : NSObject <FCCaller> {
  FCLink *_link;
  FCLanes *_lanes;
  FCOutbox *_outbox;
  FCInterceptors *_interceptors;
  FCCallbacks *_callbacks;
  NSMapTable *_waiting;
  NSMutableArray *_keepers;
  uint64_t _lastCall;
  BOOL _isClosed;
}

- (instancetype)initWithLink:(FCLink *)link callbacks:(FCCallbacks *)callbacks;

/** Hands a WRITE, RETURN or THROW to the thread that waits for it. */
- (void)answer:(FCMessage *)message;

/** Gives a task to the thread that waits for `call`, or returns NO if none does. Needs the lock. */
- (BOOL)post:(id<FCTask>)task within:(uint64_t)call;

/** How many background requests wait for `call`, or 0 if nothing does. Needs the lock. */
- (NSUInteger)backgroundDepthOf:(uint64_t)call;

/** Until it is removed, the keeper sends what it has ready before each CALL. */
- (void)addKeeper:(FCKeeper *)keeper;
- (void)removeKeeper:(FCKeeper *)keeper;

/** Ends every wait. */
- (void)close;

@end
