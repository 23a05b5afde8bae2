#import "../reflect/invoke/FCInvoker.h"
#import "../wire/FCCurrentRequest.h"
#import "../wire/FCGraph.h"
#import "FCCompletion.h"
#import "FCObjectMap.h"
#import "FCTrace.h"

/** The request that a run serves. */
@protocol FCRunner <FCCallingRequest, FCWaiter>
/** Starts listening, the first time. Returns YES once the stream is over. */
- (BOOL)listenTo:(id)source;
@end

/** One graph being run, or one call of a recorded function. It can park at a step and go on later,
 * on any thread. */
@interface FCRun : NSObject {
  FCObjectMap *_objects;
  FCFailure *_failure;
  FCTrace *_trace;
  FCGraph *_graph;
  /** The graph's own. */
  const FCStep *_steps;
  const id *_values;
  NSUInteger _base, _end;
  BOOL _isStream;

  FCMembers *_members;
  FCInvoker *_invoker;
  id<FCRunner> _runner;
  id<FCCallingRequest> _request;
  NSUInteger _next, _progress;
  BOOL _isParked;
  /** The FCLoops that are open, outermost first. */
  NSMutableArray *_loops;
}
/** Why the run ended early, with the step. */
@property(nonatomic, readonly) FCFailure *failure;
/** Nil unless a trace was asked for. */
@property(nonatomic, readonly) FCTrace *trace;
@property(nonatomic, readonly) FCObjectMap *objects;
/** The slots before this one that lie in no loop are final. Any thread may ask, and read those. */
@property(readonly) NSUInteger progress;

/** The runner is not retained. A body has none, and has `captured` for the slots before it. */
- (instancetype)initWithGraph:(FCGraph *)graph
                        scope:(FCScope *)scope
                     captured:(NSMapTable *)captured
                       runner:(id<FCRunner>)runner
                        trace:(FCTrace *)trace;

/**
 * Runs steps until the graph ends or fails, and returns YES; or until a step parks, and returns NO.
 * The runner is signalled when it is worth trying again. Never throws.
 */
- (BOOL)advance;

/** Runs a body with a LIST of arguments, and returns its value unless it fails. Never throws. */
- (id)callWith:(FCValue *)arguments;

@end
