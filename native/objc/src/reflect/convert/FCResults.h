#import "../../wire/FCMessageWriter.h"
#import "../policy/FCPolicyChecks.h"

@protocol FCHandleTable <NSObject>
/** A new handle. Fails with LIMIT_EXCEEDED. */
- (uint64_t)issueHandleFor:(id)object;
/** Frees the handles, which are NSNumbers, and returns their objects. */
- (NSArray *)freeHandles:(NSArray *)handles;
@end

@protocol FCTypeTable <NSObject>
/** The id of the type that a handle calls `name`. The client is told of it the first time. */
- (uint64_t)idOfTypeNamed:(NSString *)name;
@end

/** A callable that belongs to one client. */
@protocol FCClientCallable
/** Its callback id if that client is the one that holds `handles`, and otherwise 0. */
- (uint64_t)identifierBeside:(id<FCHandleTable>)handles;
@end

/** A callable that is no value, and may only be passed where a function is expected. */
@protocol FCFunctionOnly
- (void)failAsValue;
@end

/** How to write one message's values, and what came of it. */
typedef struct {
  FCMessageWriter *writer;
  id<FCHandleTable> handles;
  id<FCTypeTable> types;
  /** A collection that it does not let be copied is a handle. */
  FCPolicy *policy;
  NSUInteger depthLimit;
  FCFlags flags;
  /** The handles that have been made, or nil for none. */
  NSMutableArray *made;
  /** With NATURAL, the first object that was copied and that no copy can stand for. */
  id lost;
} FCResults;

/** Whether the value crosses as data, and not as a handle, unless live values are asked for. */
BOOL FCIsCopied(id value);

/** Writes values for a client. If it fails, it frees every handle in `made`. */
void FCWriteValues(FCResults *results, const id *values, NSUInteger count);
