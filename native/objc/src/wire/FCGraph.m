#import "FCGraph.h"

#import "FCFailure.h"

/** More values than a message can hold. */
static const NSUInteger FCAnyNumber = UINT32_MAX;

/**
 * Each step's fields, before its values: `t` a target, `T` a target or nil, `n` a name, `c` a name
 * or a target, `k` a name or an index, `b` a boolean, `l` an open LAMBDA, `a` an arity or nil, `i`
 * an index from 0, `m` a count from 1, `o` a subclass's options.
 */
static const struct {
  const char *name, *fields;
  NSUInteger leastValues, mostValues;
} FCStepForms[] = {
    [FCOperationInvoke] = {"INVOKE", "tn", 0, FCAnyNumber},
    [FCOperationConstruct] = {"CONSTRUCT", "c", 0, FCAnyNumber},
    [FCOperationGet] = {"GET", "tk", 0, 0},
    [FCOperationSet] = {"SET", "tk", 1, 1},
    [FCOperationFill] = {"FILL", "n", 1, 1},
    [FCOperationRetain] = {"RETAIN", "t", 0, 0},
    [FCOperationSnapshot] = {"SNAPSHOT", "t", 0, 0},
    [FCOperationAwait] = {"AWAIT", "t", 0, 0},
    [FCOperationEach] = {"EACH", "t", 0, 0},
    [FCOperationCollect] = {"COLLECT", "", 1, 1},
    [FCOperationLookup] = {"LOOKUP", "n", 0, 0},
    [FCOperationCompletion] = {"COMPLETION", "", 0, 0},
    [FCOperationListen] = {"LISTEN", "", 1, 1},
    [FCOperationReference] = {"REFERENCE", "Tnb", 0, 0},
    [FCOperationIterate] = {"ITERATE", "t", 0, 0},
    [FCOperationNext] = {"NEXT", "tm", 0, 0},
    [FCOperationLambda] = {"LAMBDA", "a", 0, 0},
    [FCOperationParameter] = {"PARAMETER", "li", 0, 0},
    [FCOperationNotify] = {"NOTIFY", "", 1, FCAnyNumber},
    [FCOperationRepeat] = {"REPEAT", "", 0, 0},
    [FCOperationWhile] = {"WHILE", "", 1, 1},
    [FCOperationSubclass] = {"SUBCLASS", "no", 1, FCAnyNumber},
    [FCOperationSuper] = {"SUPER", "tn", 0, FCAnyNumber},
    [FCOperationOut] = {"OUT", "n", 0, 1},
    [FCOperationSymbol] = {"SYMBOL", "n", 0, 0},
    [FCOperationApply] = {"APPLY", "", 1, FCAnyNumber},
};

const char *FCNameOfOperation(FCOperation operation) {
  return FCStepForms[operation].name;
}

static FCTokenKind FCPeekKind(const FCMessageReader *input) {
  FCMessageReader ahead = *input;
  return FCReadToken(&ahead).kind;
}

/** Reading makes short-lived objects, which are let go after this many steps. */
static const NSUInteger FCStepsReadPerPool = 1024;

@implementation FCGraph

@synthesize isStream = _isStream, base = _base, count = _count;

+ (instancetype)graphWithRoomFor:(NSUInteger)count {
  FCGraph *graph = [[self new] autorelease];
  graph->_openScope = NSNotFound;
  graph->_values = [[FC_CLASS(FCValue) valueWithTag:FCTagList] retain];
  graph->_steps = malloc(MAX(count, 1u) * sizeof(FCStep));
  if (!graph->_steps) FCFail(FCLimitExceeded, @"There is no memory for the graph");
  return graph;
}

+ (instancetype)readFrom:(FCValueReader *)reader isStream:(BOOL)isStream {
  FCMessageReader *input = reader.input;
  NSUInteger count = FCReadKind(input, FCTokenArray, "an array of steps").length;
  if (count > reader.limits.steps) {
    FCFail(FCLimitExceeded, @"The graph has %lu steps, and the limit is %lu", (unsigned long)count,
           (unsigned long)reader.limits.steps);
  }
  FCGraph *graph = [self graphWithRoomFor:count];
  graph->_isStream = isStream;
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
  if (graph->_openScope != NSNotFound) {
    FCOperation opener = graph->_steps[graph->_openScope].operation;
    FCFail(FCInvalidGraph, @"%s %s has no COLLECT", opener == FCOperationEach ? "An" : "A",
           FCNameOfOperation(opener));
  }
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
  [_openLambdas release];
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
  NSUInteger scope = _steps[slot].scope;
  if (scope != NSNotFound && _steps[scope].partner != NSNotFound) {
    FCFail(FCInvalidGraph, @"Slot %llu lies in a %s that has ended", slot,
           _steps[scope].operation == FCOperationLambda ? "recorded function" : "loop");
  }
  return (NSUInteger)slot;
}

- (BOOL)allowsShared {
  return !_isStream || [_openLambdas count] > 0;
}

- (NSInteger)openLambda {
  return [_openLambdas count] > 0 ? [[_openLambdas lastObject] integerValue] : FCNoStep;
}

- (FCGraph *)bodyOfLambda:(NSUInteger)slot {
  const FCStep *steps = &_steps[slot - _base];
  NSUInteger count = steps->partner - slot + 1;
  FCGraph *body = [FCGraph graphWithRoomFor:count];
  body->_base = slot;
  for (NSUInteger i = 0; i < count; i++) {
    FCStep step = steps[i];
    step.first = body->_values->_count;
    for (NSUInteger j = 0; j < step.count; j++)
      [body->_values add:_values->_items[steps[i].first + j]];
    [body append:step];
  }
  return body;
}

- (void)append:(FCStep)step {
  [step.target retain];
  [step.name retain];
  _steps[_count++] = step;
}

- (void)readTargetOf:(FCStep *)step from:(FCValueReader *)reader at:(FCMessageReader *)input {
  if (FCPeekKind(input) == FCTokenUnsigned) {
    step->targetSlot = [self readSlot:input];
    return;
  }
  id target = [reader readValue];
  if (!FCHasTag(target, FCTagClass) && !FCHasTag(target, FCTagHandle) &&
      !FCHasTag(target, FCTagExposed) &&
      !(FCHasTag(target, FCTagSlot) && step->operation == FCOperationConstruct)) {
    FCFail(FCInvalidGraph, @"A target must be a slot number, a CLASS, a HANDLE or an EXPOSED");
  }
  step->target = target;
}

- (void)readField:(char)field
               of:(FCStep *)step
             from:(FCValueReader *)reader
               at:(FCMessageReader *)input {
  if (field == 'c') field = FCPeekKind(input) == FCTokenArray ? 't' : 'n';
  if (field == 'k' && FCPeekKind(input) != FCTokenNegative)
    field = FCPeekKind(input) == FCTokenUnsigned ? 'i' : 'n';
  if ((field == 'T' || field == 'a') && FCSkipNil(input)) return;
  switch (field) {
    case 'T':
    case 't': [self readTargetOf:step from:reader at:input]; break;
    case 'n': step->name = [reader readName:"a name"]; break;
    case 'k': step->number = FCReadToken(input).integer; break;
    case 'b': step->number = FCReadKind(input, FCTokenBoolean, "true or false").integer; break;
    case 'i': step->number = (int64_t)FCReadNatural(input, 0, INT64_MAX, "an index"); break;
    case 'm': step->number = (int64_t)FCReadNatural(input, 1, INT64_MAX, "a count from 1"); break;
    case 'o':
      step->number = (int64_t)FCReadNatural(input, 0, FCSubclassSelf | FCSubclassLenient,
                                            "a subclass's options");
      break;
    // An arity only breaks ties between overloads, and Objective-C has none.
    case 'a': FCReadNatural(input, 0, UINT32_MAX, "an arity"); break;
    default:
      step->targetSlot = [self readSlot:input];
      if (_steps[step->targetSlot].operation != FCOperationLambda)
        FCFail(FCInvalidGraph, @"A PARAMETER must name a LAMBDA that encloses it");
  }
}

- (void)readStep:(FCValueReader *)reader at:(FCMessageReader *)input {
  reader.step = (NSInteger)_count;
  NSUInteger length = FCReadKind(input, FCTokenArray, "a step").length;
  FCExpectLength(length, 1, NSUIntegerMax, "a step");
  FCStep step = {.targetSlot = NSNotFound, .first = _values->_count, .partner = NSNotFound};
  step.operation = (FCOperation)FCReadNatural(input, 0, FCOperationApply, "a kind of step");
  __auto_type form = &FCStepForms[step.operation];
  NSUInteger fixed = 1 + strlen(form->fields);
  FCExpectLength(length, fixed + form->leastValues, fixed + form->mostValues, form->name);
  for (const char *field = form->fields; *field; field++)
    [self readField:*field of:&step from:reader at:input];
  step.count = length - fixed;
  BOOL isMessage = step.operation == FCOperationInvoke || step.operation == FCOperationSuper;
  for (NSUInteger i = 0; i < step.count; i++)
    [_values add:isMessage ? [reader readArgument] : [reader readValue]];
  [self place:&step];
  [self append:step];
}

/** Checks where the step stands among the scopes, and records it. */
- (void)place:(FCStep *)step {
  FCStep *opener = _openScope == NSNotFound ? NULL : &_steps[_openScope];
  // A REPEAT's number says whether its WHILE has come.
  BOOL awaitsWhile = opener && opener->operation == FCOperationRepeat && !opener->number;
  switch (step->operation) {
    case FCOperationLambda:
    case FCOperationEach:
    case FCOperationRepeat:
      if (step->operation == FCOperationLambda) {
        if (!_openLambdas) _openLambdas = [NSMutableArray new];
        [_openLambdas addObject:@(_count)];
      }
      step->outerScope = _openScope;
      _openScope = _count;
      break;
    case FCOperationWhile:
      if (!awaitsWhile)
        FCFail(FCInvalidGraph, @"A WHILE is allowed once in each REPEAT, and nowhere else");
      opener->number = YES;
      break;
    case FCOperationCollect:
      if (!opener) FCFail(FCInvalidGraph, @"A COLLECT has no EACH, REPEAT or LAMBDA");
      if (awaitsWhile) FCFail(FCInvalidGraph, @"A REPEAT has no WHILE");
      if (opener->operation == FCOperationLambda) [_openLambdas removeLastObject];
      step->partner = _openScope;
      opener->partner = _count;
      _openScope = opener->outerScope;
      break;
    case FCOperationAwait:
      if ([_openLambdas count] > 0) FCFail(FCInvalidGraph, @"A recorded function cannot AWAIT");
      break;
    case FCOperationListen:
      if (!_isStream || _listens++ > 0 || opener)
        FCFail(FCInvalidGraph, @"LISTEN is allowed once, in a STREAM, outside any loop or LAMBDA");
      break;
    case FCOperationFill: {
      id value = _values->_items[step->first];
      if (!FCHasTag(FCHasTag(value, FCTagShared) ? FCTagged(value)->_items[0] : value, FCTagMap))
        FCFail(FCInvalidGraph, @"The value of FILL must be a MAP");
      break;
    }
    default: break;
  }
  step->scope = _openScope;
}

@end
