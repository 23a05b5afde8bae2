#import "FCCallable.h"

/** An object of functions that came as a MAP, so that each method may be any kind of callable. */
@interface FCMethodMap : FCCallable {
  /** Both by name. */
  NSMutableDictionary *_handlers, *_signatures;
}

/** Nil unless the value is a MAP with at least one entry, and each is a name and a callable. */
+ (instancetype)mapOfValue:(id)value;

/** One with no methods. */
- (instancetype)init;

@end

/** Whether the value is such a MAP, whose keys are selectors, with a recorded function in it. */
BOOL FCHasRecordedMethod(id value);
