#import "FCElements.h"

/** An EACH or a REPEAT that is under way. */
@interface FCLoop : NSObject {
  FCElements *_elements;
  FCValue *_collected;
  FCLimits _limits;
}
/** The LIST of each round's value so far. */
@property(nonatomic, readonly) FCValue *collected;

/** @param elements Nil for a REPEAT, which only its WHILE ends. */
+ (instancetype)loopOver:(FCElements *)elements limits:(FCLimits)limits;

/** Begins a round, or returns NO after the last element. */
- (BOOL)take:(id *)element;

/** Ends a round. Fails with LIMIT_EXCEEDED. */
- (void)collect:(id)value;

@end

/**
 * Tests a WHILE's value as C does: a number is true unless it is zero, and an object unless it is
 * nil.
 * @param isLiteral Whether the client wrote the value, so that an NSNumber is a number and no
 * object.
 */
BOOL FCIsTrue(id value, BOOL isLiteral);
