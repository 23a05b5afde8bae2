#import "../reflect/convert/FCCallable.h"
#import "../wire/FCGraph.h"
#import "FCObjectMap.h"
#import "FCTrace.h"

/**
 * What a LAMBDA makes. It holds only its own steps and what they use, so it outlives its run and
 * its connection. Nothing in it changes, and each call has its own slots, so threads may call it at
 * once.
 */
@interface FCRecordedFunction : FCCallable {
  FCGraph *_body;
  FCScope *_scope;
  NSMapTable *_captured;
  /** The callables that its steps use, which must not be forgotten while it lives. */
  NSMutableArray *_held;
  FCTrace *_trace;
}

/** Captures the slots of `objects` that the body uses, as they are now. `trace` may be nil. */
+ (instancetype)functionWithBody:(FCGraph *)body in:(FCObjectMap *)objects trace:(FCTrace *)trace;

@end
