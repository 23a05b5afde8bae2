#import "../../wire/FCMessageWriter.h"
#import "../policy/FCPolicyChecks.h"

@protocol FCHandleTable <NSObject>
/** A new handle. Fails with LIMIT_EXCEEDED. */
- (uint64_t)issueHandleFor:(id)object;
/** Frees the handles, which are NSNumbers, and returns their objects. */
- (NSArray *)freeHandles:(NSArray *)handles;
@end

/** Whether the value crosses as data, and not as a handle. */
BOOL FCIsCopied(id value);

/**
 * Writes values for a client, and returns the handles that it made, or nil for none. If it fails,
 * it leaves no handle behind. A collection that the policy does not let be copied is a handle.
 */
NSArray *FCWriteValues(FCMessageWriter *writer, const id *values, NSUInteger count,
                       id<FCHandleTable> handles, FCPolicy *policy, NSUInteger depthLimit);
