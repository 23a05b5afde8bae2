#import "FCKeeper.h"

#import "../../graph/FCSteps.h"

@implementation FCKeeper

- (instancetype)initWithMessage:(FCMessage *)message run:(FCRun *)run link:(FCLink *)link {
  if ((self = [super init])) {
    _link = [link retain];
    _message = [message retain];
    _run = [run retain];
    _lock = [FC_CLASS(NSLock) new];
  }
  return self;
}

- (void)dealloc {
  [_link release];
  [_message release];
  [_run release];
  [_lock release];
  [_failure release];
  [super dealloc];
}

- (FCValue *)markOf:(id)value {
  // To a live client, what the executor built stays data that holds live values.
  if (_message.flags & FCFlagLive && (FCHasTag(value, FCTagList) || FCHasTag(value, FCTagMap)))
    return [FCValue valueWithTag:FCTagRetained object:value];
  @try {
    return FCMarkOfValue(value);
  } @catch (id ignored) {
    return nil;  // An allocation that was never initialised is no object to keep.
  }
}

/** Needs the lock. */
- (void)send:(FCValue *)marks {
  if (_failure) return;
  _hasSent = YES;
  @try {
    FCMessageWriter *kept = [FC_CLASS(FCMessageWriter) message:FCMessageKept
                                                            id:_message.identifier
                                                          more:marks->_count
                                                         limit:_link.messageBytes];
    FCResults results = [_link resultsWith:_message.flags to:kept];
    FCWriteValues(&results, marks->_items, marks->_count);
    [_link.outbox put:kept];
  } @catch (id thrown) {
    _failure = [[FCFailure failureWithThrown:thrown] retain];
  }
}

/** Marking can run the app's code, so it is done without the lock, and again if it was overtaken.
 */
- (void)sendReady {
  NSIndexSet *keep = _message.keep;
  for (BOOL isDone = NO; !isDone;) {
    [_lock lock];
    FCRun *run = [_run retain];
    NSUInteger start = _nextSlot, end = MAX(start, run.progress);
    [_lock unlock];
    FCValue *marks = [FC_CLASS(FCValue) valueWithTag:FCTagList];
    for (NSUInteger slot = [keep indexGreaterThanOrEqualToIndex:start]; slot < end;
         slot = [keep indexGreaterThanIndex:slot])
      [marks add:[self markOf:[run.objects slot:slot]]];
    [run release];
    [_lock lock];
    isDone = _nextSlot == start;
    if (isDone && marks->_count > 0) [self send:marks];
    if (isDone) _nextSlot = end;
    [_lock unlock];
  }
}

- (FCFailure *)finish {
  [self sendReady];
  [_lock lock];
  if (!_hasSent) [self send:[FCValue valueWithTag:FCTagList]];
  FCRun *run = _run;
  _run = nil;
  [_lock unlock];
  [run release];
  return [[_failure retain] autorelease];
}

@end
