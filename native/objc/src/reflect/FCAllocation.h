#import <Foundation/Foundation.h>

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

/** Gives up the uninitialised object, which the initialiser consumes. */
- (id)spend NS_RETURNS_RETAINED;

/** The initialiser returned the very object that it was sent to, so this stands for it from now on.
 */
- (void)become:(id)object;

/** Fails with BAD_ARGUMENT unless the allocation has become an object. */
- (id)initializedObject;

@end
