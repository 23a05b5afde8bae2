// The selectors that are denied with or without a policy: the executor owns all memory management.
#import <Foundation/Foundation.h>

/** Whether the selector is one of those that only the executor may send. */
BOOL FCIsMemorySelector(NSString *selector);

/** Fails with DENIED for a memory selector. */
void FCCheckSelector(NSString *selector);

/** Fails with DENIED if key-value coding would send a memory selector for a part of the path. */
void FCCheckKeyPath(NSString *path);
