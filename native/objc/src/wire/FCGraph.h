#import "FCValueReader.h"

typedef struct {
  FCOperation operation;
  /** The target's slot, or NSNotFound when the target is `target`. */
  NSUInteger targetSlot;
  FCValue *target;
  /** The method, property or class. */
  FCName *name;
  /** The step's values are `count` of the graph's `values`, from `first`. */
  NSUInteger first, count;
  /** The EACH of the innermost loop that this step's slot lies in, or NSNotFound. */
  NSUInteger loop;
  /** For EACH, the loop around it. */
  NSUInteger outerLoop;
  /** For EACH its COLLECT, and for COLLECT its EACH. Otherwise, and until then, NSNotFound. */
  NSUInteger partner;
} FCStep;

/** Steps that have been checked as a whole. It does not change once it has been read. */
@interface FCGraph : NSObject {
  BOOL _isStream;
  FCStep *_steps;
  NSUInteger _count;
  FCValue *_values;
  NSUInteger _openLoop, _listens;
}
@property(nonatomic, readonly) BOOL isStream;
@property(nonatomic, readonly) const FCStep *steps;
@property(nonatomic, readonly) NSUInteger count;
/** The values of all the steps, in order. */
@property(nonatomic, readonly) const id *values;
@property(nonatomic, readonly) NSUInteger valueCount;

/** Reads the array of steps. `reader` goes on to resolve slots against this graph. Fails with
 * INVALID_GRAPH or LIMIT_EXCEEDED. */
+ (instancetype)readFrom:(FCValueReader *)reader isStream:(BOOL)isStream;

/** Reads the number of a slot that the next step, or the result, may use. */
- (NSUInteger)readSlot:(FCMessageReader *)input;

@end
