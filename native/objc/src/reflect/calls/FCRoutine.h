#import "../policy/FCPolicyChecks.h"
#import "FCExtents.h"

/** Something that can be called with values: a method, a C function or a block. */
@interface FCRoutine : NSObject {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  NSString *_name;
  FCSignature *_signature;
  /** NULL if no parameter is a pointer. */
  FCExtent *_extents;
  /** The `NSError **` that the executor supplies, or NSNotFound. */
  NSUInteger _errorIndex;
  /** Whether its name says that the caller owns the Core Foundation objects that it gives. */
  BOOL _creates;
  BOOL _ownsResult;
  /** Whether a policy has allowed it by its very name, and so whatever it can be made to do. */
  BOOL _isNamedByPolicy;
}

/** Fails with BAD_ARGUMENT unless it can be called with so many values. */
- (void)checkCount:(NSUInteger)count;

/** Converts the values, makes the call and loads its result. Throws what the call throws. */
- (id)callOn:(id)receiver with:(const id *)values count:(NSUInteger)count policy:(FCPolicy *)policy;

// For subclasses.

/** As in a header. */
- (NSString *)declaration;

/** Converts an argument that is no pointer. */
- (void)store:(id)value at:(NSUInteger)index into:(void *)bytes;

/** Makes the call with the arguments in `frame`, and writes what it returns to `result`. */
- (void)performOn:(id)receiver frame:(uint64_t *)frame result:(void *)result;

@end
