#import <Foundation/Foundation.h>

/** Work that is handed to another thread. */
@protocol FCTask <NSObject>
- (void)perform;
@end

/** Starts a thread that sends `selector` to `target`, with room for deeply nested callbacks. */
void FCStartThread(NSString *name, id target, SEL selector);

/** Whether this thread's stack is too full to nest any further. */
BOOL FCStackIsLow(void);

/** A monotonic clock. */
uint64_t FCNanoseconds(void);
