#import "FCFailure.h"

/** A request, as the callbacks that one of its steps reaches see it. */
@protocol FCCallingRequest <NSObject>
- (uint64_t)requestId;
- (BOOL)isStream;
/** Whether waits should end. In a RUN the remaining steps are skipped too. */
- (BOOL)isInterrupted;
/** How many background requests wait for this one through callbacks, counting itself if it is one.
 */
- (NSUInteger)backgroundDepth;
/** Where a recorded function failed, while its exception passes through native code as itself. */
@property(nonatomic, retain) FCFailure *innerFailure;
@end

/** The request whose step this thread is running, which catches whatever is raised. Often nil. */
id<FCCallingRequest> FCCurrentRequest(void);

/** Makes `request` this thread's, which may be nil, and returns the one that was. */
id<FCCallingRequest> FCSwapCurrentRequest(id<FCCallingRequest> request);
