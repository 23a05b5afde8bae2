#import "FCRun.h"

#import "../platform/FCThreads.h"
#import "../reflect/convert/FCObjects.h"
#import "FCElements.h"
#import "FCSteps.h"

/** What steps leave in the autorelease pool is let go after this many. */
static const NSUInteger FCStepsPerPool = 128;

enum { FCFewArguments = 8 };

@implementation FCRun

@synthesize failure = _failure, trace = _trace;

- (instancetype)initWithGraph:(FCGraph *)graph
                      members:(FCMembers *)members
                       runner:(id<FCRunner>)runner
                       traces:(BOOL)traces {
  if ((self = [super init])) {
    _graph = [graph retain];
    _steps = graph.steps;
    _values = graph.values;
    _count = graph.count;
    _isStream = graph.isStream;
    _members = members;  // The invoker retains them.
    _runner = runner;
    _invoker = [[FC_CLASS(FCInvoker) invokerWithMembers:members] retain];
    _objects = [[FC_CLASS(FCObjectMap) alloc] initWithSlots:_count members:members scope:runner];
    if (traces) _trace = [[FCTrace alloc] initWithSteps:_count];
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
  while (goesOn && !_failure && _next < _count) {
    @autoreleasepool {
      @try {
        for (NSUInteger i = 0; goesOn && i < FCStepsPerPool && _next < _count; i++) {
          if (!_isStream && !_isParked && [_runner isInterrupted]) [self failAsCancelled];
          goesOn = _trace ? [self runTracedStep] : [self runStep];
          _isParked = !goesOn;
        }
      } @catch (id thrown) {
        _failure = [[[FCFailure failureWithThrown:thrown] atStep:(NSInteger)_next] retain];
      }
    }
  }
  return goesOn;
}

- (id)resolve:(id)value {
  return [_objects resolve:value];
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
  FCOperation operation = _steps[step].operation;
  FCMethod *method = operation <= FCOperationSet ? _invoker.chosen : nil;
  BOOL isVoid = method && FCReturnsVoid(method->_signature);
  NSString *type = !isDone ? nil : isVoid ? @"void" : FCTypeNameOfValue([_objects slot:step]);
  [_trace record:step method:method type:type nanoseconds:taken runs:runs];
  return isDone;
}

/** Runs the next step and moves on. Returns NO if it has to wait, and is to be run again. */
- (BOOL)runStep {
  const FCStep *step = &_steps[_next];
  id target = step->targetSlot == NSNotFound ? [_objects resolve:step->target]
                                             : [_objects slot:step->targetSlot];
  id few[FCFewArguments] = {nil}, *values = few, result = nil;
  if (step->count > FCFewArguments)
    values = [[NSMutableData dataWithLength:step->count * sizeof(id)] mutableBytes];
  for (NSUInteger i = 0; i < step->count; i++)
    values[i] = [_objects resolve:_values[step->first + i]];

  switch (step->operation) {
    case FCOperationEach: [self openLoopOver:target]; return YES;
    case FCOperationCollect: [self collect:values[0]]; return YES;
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

- (FCValue *)marksOfSlots:(NSIndexSet *)slots {
  FCValue *marks = [FCValue valueWithTag:FCTagList];
  for (NSUInteger slot = [slots firstIndex]; slot < _next; slot = [slots
                                                               indexGreaterThanIndex:slot]) {
    FCValue *mark = nil;
    @try {
      mark = FCMarkOfValue([_objects slot:slot]);
    } @catch (FCFailure *ignored) {
      // An allocation that was never initialised is no object to keep.
    }
    [marks add:mark];
  }
  return marks;
}

- (BOOL)await:(id)future outcome:(id *)outcome {
  if (!future) return YES;
  if (!FC_IS_EXACTLY(future, FCCompletion)) {
    FCFail(FCBadArgument,
           @"Only a completion can be awaited, not %@. Pass context.completion() as the handler, "
           @"and await that",
           FCDescribeValue(future));
  }
  if (![_runner isInterrupted]) return [future getOutcome:outcome orSignal:_runner];
  [future forget:_runner];
  [self failAsCancelled];
  return NO;
}

- (void)openLoopOver:(id)source {
  FCElements *elements = [FCElements elementsOf:source members:_members];
  [self checkLoopOf:[elements knownCount]];
  if (!_loops) _loops = [NSMutableArray new];
  [_loops addObject:elements];
  [_loops addObject:[FCValue valueWithTag:FCTagList]];
  [self goRound:_next];
}

- (void)checkLoopOf:(NSUInteger)count {
  NSUInteger limit = _members.limits.steps;
  if (count > limit)
    FCFail(FCLimitExceeded, @"A loop may have at most %lu elements", (unsigned long)limit);
}

- (void)collect:(id)value {
  FCValue *collected = [_loops lastObject];
  [collected add:value];
  FCCheckDepth(collected->_depth, _members.limits.depth);
  [self goRound:_steps[_next].partner];
}

/** Enters the loop's body with the next element, or leaves the loop. */
- (void)goRound:(NSUInteger)each {
  FCElements *elements = [_loops objectAtIndex:[_loops count] - 2];
  id element;
  if ([elements take:&element]) {
    [self checkLoopOf:[elements taken]];
    [_objects setSlot:each to:element];
    _next = each + 1;
    return;
  }
  NSUInteger collect = _steps[each].partner;
  [_objects setSlot:collect to:[_loops lastObject]];
  [_loops removeObjectsInRange:NSMakeRange([_loops count] - 2, 2)];
  _next = collect + 1;
}

@end
