#import <Foundation/Foundation.h>

/** Work that is handed to another thread. */
@protocol FCTask <NSObject>
- (void)perform;
@end

/** Performs a task that the caller owns, in a pool of its own, and releases it. */
void FCPerform(__attribute__((ns_consumed)) id<FCTask> task);

/** Starts a thread that sends `selector` to `target`, with room for deeply nested callbacks. */
void FCStartThread(NSString *name, id target, SEL selector);

/** Whether this thread has nested as far as it safely can. */
BOOL FCStackIsLow(void);

/** A monotonic clock. */
uint64_t FCNanoseconds(void);
