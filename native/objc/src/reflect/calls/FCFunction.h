#import "FCRoutine.h"

/** A C function or a native block. */
@interface FCFunction : FCRoutine {
  BOOL _isBlock;
}

/** Fails with BAD_ARGUMENT if no call could have that signature. */
+ (instancetype)functionNamed:(NSString *)name signature:(FCSignature *)signature;

/** Calls a function or a block. `callee` may be a cast that states its signature. */
+ (id)apply:(id)callee with:(const id *)values count:(NSUInteger)count policy:(FCPolicy *)policy;

@end
