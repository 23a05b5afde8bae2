#import "../convert/FCStandIn.h"
#import "../types/FCType.h"

/** A variable for native code to write to. As in C, its address is good for one call. */
@interface FCOut : FCStandIn {
  FCType *_type;
  id _value;
}
/** The variable's type, or for an array its elements'. */
@property(nonatomic, readonly) FCType *element;
/** Whether it was declared as an array, which states how much room it has. */
@property(nonatomic, readonly) BOOL isArray;

/** `initial` points at its first value, or is NULL for zero. Fails with BAD_ARGUMENT. */
+ (instancetype)outSpelled:(NSString *)spelling initial:(const id *)initial;

/** New memory that holds its value, to pass to a call. */
- (NSMutableData *)open;

/**
 * Takes the value that a call has left in that memory.
 * @param isOwned Whether the call has handed over a reference to each object in it.
 * @param owners What a pointer in it may point into.
 */
- (void)close:(NSData *)memory isOwned:(BOOL)isOwned owners:(NSArray *)owners;

@end
