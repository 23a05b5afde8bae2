#import "FCRun.h"

#import "../platform/FCThreads.h"
#import "../reflect/convert/FCObjects.h"
#import "FCDeclared.h"
#import "FCLoop.h"
#import "FCRecordedFunction.h"
#import "FCSteps.h"

/** What steps leave in the autorelease pool is let go after this many. */
static const NSUInteger FCStepsPerPool = 128;

enum { FCFewArguments = 8 };

@implementation FCRun

@synthesize failure = _failure, trace = _trace, objects = _objects;

- (instancetype)initWithGraph:(FCGraph *)graph
                        scope:(FCScope *)scope
                     captured:(NSMapTable *)captured
                       runner:(id<FCRunner>)runner
                        trace:(FCTrace *)trace {
  if ((self = [super init])) {
    _graph = [graph retain];
    _steps = graph.steps;
    _values = graph.values;
    _next = _base = graph.base;
    _end = _base + graph.count;
    _members = scope.members;  // The invoker retains them.
    _runner = runner;
    _request = runner ?: FCCurrentRequest();
    // A stream must get to unsubscribe, also through a recorded function that one of its steps
    // calls.
    _isStream = graph.isStream || [_request isStream];
    _trace = [trace retain];
    _invoker = [[FC_CLASS(FCInvoker) invokerWithMembers:_members] retain];
    _objects = [FC_CLASS(FCObjectMap) newWithSlots:NSMakeRange(_base, graph.count)
                                             scope:scope
                                          captured:captured];
    if (!_objects)
      _failure = [[FCFailure failureWithCode:FCLimitExceeded
                                     message:@"There is no memory for the graph"] retain];
  }
  return self;
}

- (void)dealloc {
  [_loops release];
  [_objects release];
  [_failure release];
  [_trace release];
  [_graph release];
  [_invoker release];
  [super dealloc];
}

- (BOOL)advance {
  BOOL goesOn = YES;
  while (goesOn && !_failure && _next < _end) {
    @autoreleasepool {
      @try {
        for (NSUInteger i = 0; goesOn && i < FCStepsPerPool && _next < _end; i++) {
          if (!_isStream && !_isParked && [_request isInterrupted]) [self failAsCancelled];
          goesOn = _trace ? [self runTracedStep] : [self runStep];
          _isParked = !goesOn;
          __atomic_store_n(&_progress, _next, __ATOMIC_RELEASE);
        }
      } @catch (id thrown) {
        [self failWith:thrown];
      }
    }
  }
  return goesOn;
}

- (NSUInteger)progress {
  return __atomic_load_n(&_progress, __ATOMIC_ACQUIRE);
}

- (id)callWith:(FCValue *)arguments {
  [_objects setSlot:_next++ to:arguments];
  const FCStep *collect = &_steps[--_end - _base];
  [self advance];
  @try {
    return _failure ? nil : [_objects resolve:_values[collect->first]];
  } @catch (id thrown) {
    [self failWith:thrown];
    return nil;
  }
}

- (void)failWith:(id)thrown {
  FCFailure *inner = _request.innerFailure;
  FCFailure *failure =
      thrown && inner.thrown == thrown ? inner : [FCFailure failureWithThrown:thrown];
  _failure = [[failure atStep:(NSInteger)_next] retain];
}

- (void)failAsCancelled {
  FCFail(FCCancelled, @"The request was cancelled");
}

- (BOOL)runTracedStep {
  NSUInteger step = _next;
  uint64_t start = FCNanoseconds(), runs = !_isParked;
  _invoker.chosen = nil;
  BOOL isDone;
  @try {
    isDone = [self runStep];
  } @catch (id thrown) {
    [_trace record:step
             method:_invoker.chosen
               type:nil
        nanoseconds:FCNanoseconds() - start
               runs:runs];
    @throw thrown;
  }
  uint64_t taken = FCNanoseconds() - start;
  FCOperation operation = _steps[step - _base].operation;
  FCMethod *method =
      operation <= FCOperationSet || operation == FCOperationSuper ? _invoker.chosen : nil;
  BOOL isVoid = method && FCReturnsVoid(method->_signature);
  NSString *type = !isDone ? nil : isVoid ? @"void" : FCTypeNameOfValue([_objects slot:step]);
  [_trace record:step method:method type:type nanoseconds:taken runs:runs];
  return isDone;
}

/** Runs the next step and moves on. Returns NO if it has to wait, and is to be run again. */
- (BOOL)runStep {
  const FCStep *step = &_steps[_next - _base];
  id target = step->targetSlot == NSNotFound ? [_objects resolve:step->target]
                                             : [_objects slot:step->targetSlot];
  id few[FCFewArguments] = {nil}, *values = few, result = nil;
  if (step->count > FCFewArguments)
    values = [[NSMutableData dataWithLength:step->count * sizeof(id)] mutableBytes];
  for (NSUInteger i = 0; i < step->count; i++) {
    id value = _values[step->first + i];
    if (FCHasTag(value, FCTagDeclared)) value = FCValueAsDeclared(value, target, step->name->_text);
    values[i] = FCTagged(value) ? [_objects resolve:value] : value;
  }

  switch (step->operation) {
    case FCOperationEach:
      [self openLoopOver:[FCElements elementsOf:target members:_members]];
      return YES;
    case FCOperationRepeat: [self openLoopOver:nil]; return YES;
    case FCOperationCollect:
      [(FCLoop *)[_loops lastObject] collect:values[0]];
      [_objects endRound];
      [self goRound:step->partner];
      return YES;
    case FCOperationWhile:
      if (FCIsTrue(values[0], !FCTagged(_values[step->first]))) break;
      [self leaveLoop:step->scope];
      return YES;
    case FCOperationLambda:
      result = [FCRecordedFunction functionWithBody:[_graph bodyOfLambda:_next]
                                                 in:_objects
                                              trace:_trace];
      _next = step->partner;
      break;
    case FCOperationAwait:
      if (![self await:FCUnwrap(target) outcome:&result]) return NO;
      break;
    case FCOperationListen:
      if (![_runner listenTo:values[0]]) return NO;
      break;
    default: result = FCPerformStep(step, target, values, _invoker, _members);
  }
  [_objects setSlot:_next to:result];
  _next++;
  return YES;
}

- (BOOL)await:(id)future outcome:(id *)outcome {
  if (!future) return YES;
  if (!FC_IS_EXACTLY(future, FCCompletion)) {
    FCFail(FCBadArgument,
           @"Only a completion can be awaited, not %@. Pass a completion as the handler, "
           @"and await that",
           FCDescribeValue(future));
  }
  if (![_request isInterrupted]) return [future getOutcome:outcome orSignal:_runner];
  [future forget:_runner];
  [self failAsCancelled];
  return NO;
}

- (void)openLoopOver:(FCElements *)elements {
  if (!_loops) _loops = [NSMutableArray new];
  [_loops addObject:[FCLoop loopOver:elements limits:_members.limits]];
  [_objects enterLoop];
  [self goRound:_next];
}

/** Enters the body of the loop that `opener` opens with its next element, or leaves the loop. */
- (void)goRound:(NSUInteger)opener {
  id element = nil;
  if (![(FCLoop *)[_loops lastObject] take:&element]) return [self leaveLoop:opener];
  [_objects setSlot:opener to:element];
  _next = opener + 1;
}

- (void)leaveLoop:(NSUInteger)opener {
  NSUInteger collect = _steps[opener - _base].partner;
  [_objects setSlot:collect to:[(FCLoop *)[_loops lastObject] collected]];
  [_loops removeLastObject];
  [_objects leaveLoop];
  _next = collect + 1;
}

@end
