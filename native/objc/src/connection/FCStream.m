#import "FCStream.h"

/** More than the start of an EVENTS message takes. */
static const NSUInteger FCEventsHeaderBytes = 24;

/** What an event is taken to cost besides its bytes. */
static const NSUInteger FCEventOverheadBytes = 256;

/** An event is encoded as it happens, so that later changes to its objects do not show. */
@interface FCEvent : NSObject {
 @public
  FCMessageWriter *_encoded;
  NSArray *_handles;
}
@end

@implementation FCEvent

- (void)dealloc {
  [_encoded release];
  [_handles release];
  [super dealloc];
}

@end

static NSUInteger FCCostOfEvent(FCEvent *event) {
  return [event->_encoded length] + FCEventOverheadBytes;
}

/** Most events have no handles, so the array is made only when one does. */
static NSMutableArray *FCAddHandles(NSMutableArray *handles, FCEvent *event) {
  if (!event->_handles) return handles;
  if (!handles) handles = [NSMutableArray array];
  [handles addObjectsFromArray:event->_handles];
  return handles;
}

@implementation FCStream

@synthesize emitter = _emitter;

- (instancetype)initWithMessage:(FCMessage *)message
                           link:(FCLink *)link
                         waiter:(id<FCWaiter>)waiter {
  if ((self = [super init])) {
    _link = [link retain];
    _request = message->_id;
    _capacity = message->_capacity;
    _overflow = message->_overflow;
    _waiter = [waiter retain];
    _events = [FCQueue new];
    _emitter = [[FCEmitter alloc] initWithOwner:self reusesNatives:YES];
  }
  return self;
}

- (void)dealloc {
  [_link release];
  [_emitter release];
  [_source release];
  [_waiter release];
  [_events release];
  [_failure release];
  [super dealloc];
}

- (FCFailure *)failure {
  return [self isOver] ? _failure : nil;
}

- (BOOL)isOver {
  [_link->_lanes lock];
  BOOL isOver = _isOver;
  [_link->_lanes unlock];
  return isOver;
}

- (BOOL)isDrained {
  [_link->_lanes lock];
  BOOL isDrained = _isOver && [_events count] == 0;
  [_link->_lanes unlock];
  return isDrained;
}

- (void)readFrom:(id)source {
  @try {
    _source = [[FCElements elementsOf:source members:_link->_executor->_members] retain];
    FCStartThread(@"farcall stream", self, @selector(readSource));
  } @catch (id thrown) {
    [self endWith:[FCFailure failureWithThrown:thrown]];
  }
}

- (void)readSource {
  for (BOOL goesOn = YES; goesOn;) {
    @autoreleasepool {
      @try {
        id element;
        goesOn = [_source take:&element] && [self emit:FCEventValue(element)];
        if (!goesOn) [self endWith:nil];
      } @catch (id thrown) {
        goesOn = NO;
        [self endWith:[FCFailure failureWithThrown:thrown]];
      }
    }
  }
}

- (BOOL)emit:(id)value {
  FCInterceptors *interceptors = _link->_executor->_interceptors;
  if (!interceptors) return [self buffer:value];
  uint64_t start = FCNanoseconds();
  BOOL isOpen = [self buffer:value];
  FCValue *arguments = [FCValue valueWithTag:FCTagList];
  [arguments add:value];
  [interceptors event:[NSString stringWithFormat:@"stream %llu", (unsigned long long)_request]
            arguments:arguments
                start:start];
  return isOpen;
}

- (BOOL)buffer:(id)value {
  FCEvent *event = [[FC_CLASS(FCEvent) new] autorelease];
  NSUInteger room = MAX(_link->_messageBytes, FCEventsHeaderBytes) - FCEventsHeaderBytes;
  event->_encoded = [[FC_CLASS(FCMessageWriter) writerWithLimit:room] retain];
  @try {
    event->_handles = [[_link write:&value count:1 to:event->_encoded] retain];
  } @catch (FCFailure *failure) {
    [self endWith:[failure within:@"An event"]];
    return NO;
  }

  NSMutableArray *lost = nil;
  [_link->_lanes lock];
  BOOL isStuck = _overflow == FCOverflowBlock && ![self waitForRoomFor:event];
  BOOL isOpen = !_isOver && !isStuck;
  while (isOpen && _overflow == FCOverflowDropOldest && ![self hasRoomFor:event]) {
    lost = FCAddHandles(lost, [self takeEvent]);
    _dropped++;
  }
  if (isOpen && [self hasRoomFor:event]) {
    [_events put:event];
    _bytes += FCCostOfEvent(event);
  } else {
    lost = FCAddHandles(lost, event);
    _dropped += (uint64_t)isOpen;
  }
  BOOL hasSent = [self sendIfPulled];
  [_link->_lanes unlock];

  [_link->_handles freeHandles:lost];
  if (hasSent) [_link->_outbox flush];
  if (isStuck) {
    [self endWith:[FCFailure failureWithCode:FCLimitExceeded
                                     message:@"The stream's buffer is full, and its producer's "
                                             @"thread cannot wait any longer. Read faster, raise "
                                             @"the buffer, or choose an overflow that drops"]];
  }
  return isOpen;
}

/** The capacity is the client's to choose, so the executor bounds the bytes too. */
- (BOOL)hasRoomFor:(FCEvent *)event {
  if ([_events count] == 0) return YES;
  return [_events count] < _capacity &&
         _bytes + FCCostOfEvent(event) <= [_link->_executor backlogBytes];
}

- (FCEvent *)takeEvent {
  FCEvent *event = [[_events take] autorelease];
  if (event) _bytes -= FCCostOfEvent(event);
  return event;
}

/** Returns NO if this thread may wait no longer. */
- (BOOL)waitForRoomFor:(FCEvent *)event {
  if ([self hasRoomFor:event]) return YES;
  FCLanes *lanes = _link->_lanes;
  uint64_t deadline = [_link deadlineOfWait];
  while (!_isOver && ![self hasRoomFor:event]) {
    if (FCStackIsLow() || ![lanes waitServing:[lanes isOwnThread] ? [lanes ownQueue] : nil
                                        until:deadline])
      return NO;
  }
  return YES;
}

/** The message goes into the outbox under the lock, so that the request's reply cannot overtake it.
 */
- (BOOL)sendIfPulled {
  if (!_isPulled || [_events count] == 0) return NO;
  _isPulled = NO;
  FCMessageWriter *body = [FCMessageWriter writerWithLimit:NSUIntegerMax];
  NSUInteger count = 0;
  for (FCEvent *event; (event = [_events peek]); count++) {
    if (FCEventsHeaderBytes + [body length] + [event->_encoded length] > _link -> _messageBytes)
      break;
    [body writeEncoded:event->_encoded];
    [self takeEvent];
  }
  FCMessageWriter *message = [FCMessageWriter message:FCMessageEvents
                                                   id:_request
                                                 more:1 + count
                                                limit:NSUIntegerMax];
  [message writeUnsigned:_dropped];
  [message writeEncoded:body];
  [_link->_outbox put:message];
  return YES;
}

/** Releases the lock after a change, and tells whoever waits for one. */
- (void)unlockAndAnnounce {
  id<FCWaiter> waiter = _isOver ? [[_waiter retain] autorelease] : nil;
  [_link->_lanes notify];
  [_link->_lanes unlock];
  [waiter signal];
}

- (void)pull {
  [_link->_lanes lock];
  _isPulled = YES;
  [self sendIfPulled];
  [self unlockAndAnnounce];
  [_link->_outbox flush];
}

- (void)endWith:(FCFailure *)failure {
  [_link->_lanes lock];
  if (_isOver) return [_link->_lanes unlock];
  _isOver = YES;
  _failure = [failure retain];
  [self unlockAndAnnounce];
}

- (void)discard {
  NSMutableArray *handles = nil;
  [_link->_lanes lock];
  _isOver = YES;
  for (FCEvent *event; (event = [self takeEvent]);) handles = FCAddHandles(handles, event);
  [_link->_lanes unlock];
  [_link free:handles];
  [_link->_lanes lock];
  [self unlockAndAnnounce];
}

- (void)close {
  [_emitter retire];
  [_link->_lanes lock];
  [_waiter autorelease];
  _waiter = nil;
  [_link->_lanes unlock];
}

@end
