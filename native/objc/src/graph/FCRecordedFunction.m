#import "FCRecordedFunction.h"

#import "../platform/FCIdTable.h"
#import "FCRun.h"

/** Each call has a few autorelease pools open, and GNUstep raises when a thread has 10,000. */
static const NSUInteger FCMostNestedRecordedCalls = 1000;

static _Thread_local NSUInteger FCNestedRecordedCalls;

@implementation FCRecordedFunction

+ (instancetype)functionWithBody:(FCGraph *)body in:(FCObjectMap *)objects trace:(FCTrace *)trace {
  FCRecordedFunction *function = [[[self alloc] initWithOwner:nil reusesNatives:NO] autorelease];
  function->_body = [body retain];
  function->_scope = [objects.scope retain];
  function->_captured = FCCreateIdTable();
  function->_held = [NSMutableArray new];
  function->_trace = [trace retain];
  NSMapTable *seen = [FCCreateIdTable() autorelease];
  for (NSUInteger i = 0; i < body.count; i++) {
    [function captureSlot:body.steps[i].targetSlot from:objects];
    [function capture:body.steps[i].target from:objects seen:seen];
  }
  for (NSUInteger i = 0; i < body.valueCount; i++)
    [function capture:body.values[i] from:objects seen:seen];
  return function;
}

- (void)dealloc {
  for (FCCallable *callable in _held) [callable endHold];
  [_held release];
  [_captured release];
  [_body release];
  [_scope release];
  [_trace release];
  [super dealloc];
}

- (void)captureSlot:(NSUInteger)slot from:(FCObjectMap *)objects {
  id value = slot < _body.base ? [objects slot:slot] : nil;
  if (!value || NSMapGet(_captured, FCKey(slot + 1))) return;
  NSMapInsert(_captured, FCKey(slot + 1), value);
  if (FC_IS(value, FCCallable)) [self hold:value];
}

- (void)hold:(FCCallable *)callable {
  [callable beginHold];
  [_held addObject:callable];
}

/** `seen` has the shared values so far, since one may be mentioned again and again. */
- (void)capture:(id)value from:(FCObjectMap *)objects seen:(NSMapTable *)seen {
  FCValue *tagged = FCTagged(value);
  if (!tagged || !tagged->_hasReferences) return;
  if (tagged->_tag == FCTagSlot) return [self captureSlot:(NSUInteger)tagged->_number from:objects];
  if (tagged->_tag == FCTagFunction || tagged->_tag == FCTagMethods)
    return [self hold:tagged->_object];
  if (tagged->_tag == FCTagShared) {
    if (NSMapGet(seen, tagged)) return;
    NSMapInsert(seen, tagged, tagged);
    if (tagged->_step < (NSInteger)_body.base)
      NSMapInsert(_captured, FCKeyOfShared(tagged),
                  [[objects sharedValues] bufferToCapture:tagged]);
  }
  for (NSUInteger i = 0; i < tagged->_count; i++)
    [self capture:tagged->_items[i] from:objects seen:seen];
}

- (BOOL)isRecorded {
  return YES;
}

- (void)receive:(FCIncoming *)call {
  if (FCNestedRecordedCalls == FCMostNestedRecordedCalls) {
    FCFail(FCLimitExceeded, @"Recorded functions are nested more than %lu deep",
           (unsigned long)FCMostNestedRecordedCalls);
  }
  FCCheckDepth(0, 0);
  FCValue *arguments = [call arguments];
  FCRun *run = [[[FC_CLASS(FCRun) alloc] initWithGraph:_body
                                                 scope:_scope
                                              captured:_captured
                                                runner:nil
                                                 trace:[_trace isOpen] ? _trace : nil] autorelease];
  FCNestedRecordedCalls++;
  id result = [run callWith:arguments];
  FCNestedRecordedCalls--;
  run.failure ? [self fail:call because:run.failure] : [call answer:result];
}

- (void)fail:(FCIncoming *)call because:(FCFailure *)cause {
  if ([call failWith:cause.thrown]) return;
  // Only the innermost function is named, or a recursion would make the message as long as itself.
  id<FCCallingRequest> request = FCCurrentRequest();
  FCFailure *inner = request.innerFailure;
  BOOL isNamed = inner && [[cause reason] isEqualToString:[inner reason]];
  FCFailure *failure =
      isNamed ? cause
              : [cause within:[NSString stringWithFormat:@"Step %ld, in a recorded function",
                                                         (long)cause.step]];
  request.innerFailure = failure;
  @throw cause.thrown && !FC_IS(cause.thrown, NSError) ? cause.thrown : failure;
}

@end
