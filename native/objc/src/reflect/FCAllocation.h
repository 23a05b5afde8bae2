#import "FCMethod.h"

/**
 * What `alloc` leaves in its slot. The real allocation waits for the initialiser, so an object that
 * is never initialised is never made, and no step can touch one.
 */
@interface FCAllocation : NSObject {
 @public
  Class _class;
  /** Whether an initialiser has been sent. */
  BOOL _isSpent;
 @private
  id _object;
}

+ (instancetype)allocationOfClass:(Class)cls;

/** Allocates, if that has not happened. A class cluster gives a placeholder of another class. */
- (id)uninitializedObject;

/**
 * Sends the initialiser, which consumes the object. The caller owns the result. If that is the very
 * object that was allocated, the allocation stands for it from now on.
 */
- (void)sendInitializer:(FCMethod *)method frame:(uint64_t *)frame result:(id *)result;

/** Fails with BAD_ARGUMENT unless the allocation has become an object. */
- (id)initializedObject;

@end
