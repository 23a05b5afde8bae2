// What is refused with or without a policy, because it would corrupt memory.
#import "FCMethod.h"

/** Whether the selector is one of those that only the executor may send. */
BOOL FCIsMemorySelector(NSString *selector);

/** Fails with DENIED for a memory selector. */
void FCCheckSelector(NSString *selector);

/** Fails with DENIED if key-value coding would send a memory selector for a part of the path. */
void FCCheckKeyPath(NSString *path);

/** Whether FCCheckArguments has anything to check for this method. */
BOOL FCNeedsGuard(FCMethod *method);

/** Checks arguments that have been converted into `frame`, and may replace them. */
void FCCheckArguments(FCMethod *method, id receiver, uint64_t *frame);
