// The selectors that are denied with or without a policy: the executor owns all memory management.
#import "../types/FCSignature.h"

/** Whether the selector is one of those that only the executor may send. */
BOOL FCIsMemorySelector(NSString *selector);

/** Fails with DENIED for a memory selector. */
void FCCheckSelector(NSString *selector);

/** Fails with DENIED if key-value coding would send a memory selector for a part of the path. */
void FCCheckKeyPath(NSString *path);

/** Fails with DENIED for a C function that retains or releases an object, such as CFRelease. */
void FCCheckFunction(NSString *name, FCSignature *signature);
