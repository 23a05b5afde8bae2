#import <Foundation/Foundation.h>

/** An `init…` method, as far as an allocation needs to know it. */
@protocol FCInitializer
/** Whether its class comes with the system. */
- (BOOL)isSystem;
/** Sends the message with the arguments in `frame`, and writes what it returns to `result`. */
- (void)sendTo:(id)receiver frame:(uint64_t *)frame result:(void *)result;
@end

/**
 * What `alloc` leaves in its slot. The real allocation waits for the initialiser, so an object that
 * is never initialised is never made, and no step can touch one.
 */
@interface FCAllocation : NSObject {
  Class _allocatedClass;
  BOOL _isSpent;
  id _object;
}
@property(nonatomic, readonly) Class allocatedClass;
/** Whether an initialiser has been sent. */
@property(nonatomic, readonly) BOOL isSpent;

+ (instancetype)allocationOfClass:(Class)cls;

/** Allocates, if that has not happened. A class cluster gives a placeholder of another class. */
- (id)uninitializedObject;

/**
 * Sends the initialiser, which consumes the object. The caller owns the result. If that is the very
 * object that was allocated, the allocation stands for it from now on.
 */
- (void)sendInitializer:(id<FCInitializer>)method frame:(uint64_t *)frame result:(id *)result;

/** Fails with BAD_ARGUMENT unless the allocation has become an object. */
- (id)initializedObject;

@end
