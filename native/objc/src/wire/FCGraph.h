#import "FCValueReader.h"

typedef struct {
  FCOperation operation;
  /** The target's slot, or NSNotFound when the target is `target`. */
  NSUInteger targetSlot;
  FCValue *target;
  /** The method, property, class, type or declaration. Nil for a GET or SET by index. */
  FCName *name;
  /** An index; NEXT's most; REFERENCE's orField; SUBCLASS's options. */
  int64_t number;
  /** The step's values are `count` of the graph's `values`, from `first`. */
  NSUInteger first, count;
  /** The EACH, REPEAT or LAMBDA that opens the innermost scope of this step's slot, or NSNotFound.
   */
  NSUInteger scope;
  /** For a step that opens a scope, the scope around it. */
  NSUInteger outerScope;
  /** For such a step its COLLECT, and for COLLECT that step. Otherwise, and until then, NSNotFound.
   */
  NSUInteger partner;
} FCStep;

/** Steps that have been checked as a whole. It does not change once it has been read. */
@interface FCGraph : NSObject {
  BOOL _isStream;
  FCStep *_steps;
  NSUInteger _base, _count;
  FCValue *_values;
  NSUInteger _openScope, _listens;
  /** The slots of the LAMBDAs that are open, innermost last. */
  NSMutableArray *_openLambdas;
}
@property(nonatomic, readonly) BOOL isStream;
/** The slot of the first step, which is 0 except in a body. */
@property(nonatomic, readonly) NSUInteger base;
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

/** Whether the next step may hold a SHARED. */
- (BOOL)allowsShared;

/** The slot of the innermost LAMBDA that the next step lies in, or FCNoStep. */
- (NSInteger)openLambda;

/** The steps from a LAMBDA to its COLLECT, which can outlive the rest and the objects they hold. */
- (FCGraph *)bodyOfLambda:(NSUInteger)slot;

@end

/** The step's name in the protocol. */
const char *FCNameOfOperation(FCOperation operation);
