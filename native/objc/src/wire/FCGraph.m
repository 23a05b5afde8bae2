#import "FCGraph.h"

#import "FCFailure.h"

static const struct {
  const char *name;
  BOOL hasTarget, hasName;
  NSUInteger leastValues, mostValues;
} FCStepForms[] = {
    [FCOperationInvoke] = {"INVOKE", YES, YES, 0, UINT32_MAX - 3},
    [FCOperationConstruct] = {"CONSTRUCT", NO, YES, 0, UINT32_MAX - 3},
    [FCOperationGet] = {"GET", YES, YES, 0, 0},
    [FCOperationSet] = {"SET", YES, YES, 1, 1},
    [FCOperationFill] = {"FILL", NO, YES, 1, 1},
    [FCOperationRetain] = {"RETAIN", YES, NO, 0, 0},
    [FCOperationSnapshot] = {"SNAPSHOT", YES, NO, 0, 0},
    [FCOperationAwait] = {"AWAIT", YES, NO, 0, 0},
    [FCOperationEach] = {"EACH", YES, NO, 0, 0},
    [FCOperationCollect] = {"COLLECT", NO, NO, 1, 1},
    [FCOperationLookup] = {"LOOKUP", NO, YES, 0, 0},
    [FCOperationCompletion] = {"COMPLETION", NO, NO, 0, 0},
    [FCOperationListen] = {"LISTEN", NO, NO, 1, 1},
};

/** Reading makes short-lived objects, which are let go after this many steps. */
static const NSUInteger FCStepsReadPerPool = 1024;

@implementation FCGraph

@synthesize isStream = _isStream, count = _count;

+ (instancetype)readFrom:(FCValueReader *)reader isStream:(BOOL)isStream {
  FCMessageReader *input = reader.input;
  NSUInteger count = FCReadKind(input, FCTokenArray, "an array of steps").length;
  if (count > reader.limits.steps) {
    FCFail(FCLimitExceeded, @"The graph has %lu steps, and the limit is %lu", (unsigned long)count,
           (unsigned long)reader.limits.steps);
  }
  FCGraph *graph = [[self new] autorelease];
  graph->_isStream = isStream;
  graph->_openLoop = NSNotFound;
  graph->_values = [[FC_CLASS(FCValue) valueWithTag:FCTagList] retain];
  graph->_steps = malloc(MAX(count, 1u) * sizeof(FCStep));
  if (!graph->_steps) FCFail(FCLimitExceeded, @"There is no memory for the graph");
  reader.graph = graph;
  while (count - graph->_count > FCStepsReadPerPool) {
    // A failure leaves this pool to the caller's, so the failure outlives it.
    @autoreleasepool {
      NSUInteger end = graph->_count + FCStepsReadPerPool;
      while (graph->_count < end) [graph readStep:reader at:input];
    }
  }
  // The last steps, which are all of a small graph, are not worth a pool.
  while (graph->_count < count) [graph readStep:reader at:input];
  reader.step = FCNoStep;
  if (graph->_openLoop != NSNotFound) FCFail(FCInvalidGraph, @"An EACH has no COLLECT");
  if (isStream && graph->_listens == 0) FCFail(FCInvalidGraph, @"A STREAM has no LISTEN");
  return graph;
}

- (void)dealloc {
  for (NSUInteger i = 0; i < _count; i++) {
    [_steps[i].target release];
    [_steps[i].name release];
  }
  free(_steps);
  [_values release];
  [super dealloc];
}

- (const FCStep *)steps {
  return _steps;
}

- (const id *)values {
  return _values->_items;
}

- (NSUInteger)valueCount {
  return _values->_count;
}

- (NSUInteger)readSlot:(FCMessageReader *)input {
  unsigned long long slot = FCReadNatural(input, 0, UINT64_MAX, "a slot");
  if (slot >= _count) FCFail(FCInvalidGraph, @"Slot %llu is not the slot of an earlier step", slot);
  NSUInteger loop = _steps[slot].loop;
  if (loop != NSNotFound && _steps[loop].partner != NSNotFound) {
    FCFail(FCInvalidGraph, @"Slot %llu lies in a loop that has ended", slot);
  }
  return (NSUInteger)slot;
}

- (void)readTargetOf:(FCStep *)step from:(FCValueReader *)reader at:(FCMessageReader *)input {
  FCMessageReader ahead = *input;
  if (FCReadToken(&ahead).kind == FCTokenUnsigned) {
    step->targetSlot = [self readSlot:input];
    return;
  }
  id target = [reader readValue];
  if (!FCHasTag(target, FCTagClass) && !FCHasTag(target, FCTagHandle) &&
      !FCHasTag(target, FCTagExposed)) {
    FCFail(FCInvalidGraph, @"A target must be a slot number, a CLASS, a HANDLE or an EXPOSED");
  }
  step->target = target;
}

- (void)readStep:(FCValueReader *)reader at:(FCMessageReader *)input {
  reader.step = (NSInteger)_count;
  NSUInteger length = FCReadKind(input, FCTokenArray, "a step").length;
  FCExpectLength(length, 1, NSUIntegerMax, "a step");
  FCStep step = {.targetSlot = NSNotFound, .first = _values->_count, .partner = NSNotFound};
  step.operation = (FCOperation)FCReadNatural(input, 0, FCOperationListen, "a kind of step");
  __auto_type form = &FCStepForms[step.operation];
  NSUInteger fixed = 1u + form->hasTarget + form->hasName;
  FCExpectLength(length, fixed + form->leastValues, fixed + form->mostValues, form->name);
  if (form->hasTarget) [self readTargetOf:&step from:reader at:input];
  if (form->hasName) step.name = [reader readName:"a name"];
  step.count = length - fixed;
  for (NSUInteger i = 0; i < step.count; i++) [_values add:[reader readValue]];
  [self place:&step];
  [step.target retain];
  [step.name retain];
  _steps[_count++] = step;
}

/** Checks where the step stands among the loops, and records it. */
- (void)place:(FCStep *)step {
  if (step->operation == FCOperationEach) {
    step->outerLoop = _openLoop;
    _openLoop = _count;
  } else if (step->operation == FCOperationCollect) {
    if (_openLoop == NSNotFound) FCFail(FCInvalidGraph, @"A COLLECT has no EACH");
    step->partner = _openLoop;
    _steps[_openLoop].partner = _count;
    _openLoop = _steps[_openLoop].outerLoop;
  } else if (step->operation == FCOperationListen) {
    if (!_isStream || _listens++ > 0 || _openLoop != NSNotFound) {
      FCFail(FCInvalidGraph, @"LISTEN is allowed once, in a STREAM, outside any loop");
    }
  } else if (step->operation == FCOperationFill &&
             !FCHasTag(_values->_items[step->first], FCTagMap)) {
    FCFail(FCInvalidGraph, @"The value of FILL must be a MAP");
  }
  step->loop = _openLoop;
}

@end
