#import "../reflect/members/FCInvoker.h"
#import "../wire/FCFailure.h"
#import "../wire/FCGraph.h"
#import "FCCompletion.h"
#import "FCObjectMap.h"
#import "FCTrace.h"

/** The request that a run serves. */
@protocol FCRunner <FCScope, FCWaiter>
/** Whether waits should end. In a RUN the remaining steps are skipped too. */
- (BOOL)isInterrupted;
/** Starts listening, the first time. Returns YES once the stream is over. */
- (BOOL)listenTo:(id)source;
@end

/** One graph being run. It can park at a step and go on later, on any thread. */
@interface FCRun : NSObject {
  FCObjectMap *_objects;
  FCFailure *_failure;
  FCTrace *_trace;
  FCGraph *_graph;
  /** The graph's own. */
  const FCStep *_steps;
  const id *_values;
  NSUInteger _count;
  BOOL _isStream;

  FCMembers *_members;
  FCInvoker *_invoker;
  id<FCRunner> _runner;
  NSUInteger _next;
  BOOL _isParked;
  /** The elements, and then the collected values, of each loop that is open. */
  NSMutableArray *_loops;
}
/** Why the run ended early, with the step. */
@property(nonatomic, readonly) FCFailure *failure;
/** Nil unless a trace was asked for. */
@property(nonatomic, readonly) FCTrace *trace;

/** The runner is not retained. */
- (instancetype)initWithGraph:(FCGraph *)graph
                      members:(FCMembers *)members
                       runner:(id<FCRunner>)runner
                       traces:(BOOL)traces;

/**
 * Runs steps until the graph ends or fails, and returns YES; or until a step parks, and returns NO.
 * The runner is signalled when it is worth trying again. Never throws.
 */
- (BOOL)advance;

/** The value with each reference in it replaced, by this run's slots among others. */
- (id)resolve:(id)value;
/** A LIST of what RETAIN gives for each of the slots whose step has completed. */
- (FCValue *)marksOfSlots:(NSIndexSet *)slots;

@end
