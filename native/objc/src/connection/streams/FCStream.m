#import "FCStream.h"

/** More than the start of an EVENTS message takes. */
static const NSUInteger FCEventsHeaderBytes = 24;

/** What an event is taken to cost besides its bytes. */
static const NSUInteger FCEventOverheadBytes = 256;

/** An event is encoded as it happens, so that later changes to its objects do not show. */
@interface FCEvent : NSObject {
  FCMessageWriter *_encoded;
  NSArray *_handles;
}
@property(nonatomic, retain) FCMessageWriter *encoded;
/** Nil if it has none. */
@property(nonatomic, retain) NSArray *handles;
@end

@implementation FCEvent

@synthesize encoded = _encoded, handles = _handles;

- (void)dealloc {
  [_encoded release];
  [_handles release];
  [super dealloc];
}

@end

static NSUInteger FCCostOfEvent(FCEvent *event) {
  return [event.encoded length] + FCEventOverheadBytes;
}

/** Most events have no handles, so the array is made only when one does. */
static NSMutableArray *FCAddHandles(NSMutableArray *handles, FCEvent *event) {
  if (!event.handles) return handles;
  if (!handles) handles = [NSMutableArray array];
  [handles addObjectsFromArray:event.handles];
  return handles;
}

@implementation FCStream

@synthesize emitter = _emitter;

- (instancetype)initWithMessage:(FCMessage *)message
                           link:(FCLink *)link
                         waiter:(id<FCWaiter>)waiter {
  if ((self = [super init])) {
    _link = [link retain];
    _lanes = _link.lanes;
    _outbox = _link.outbox;
    _handles = _link.handles;
    _interceptors = _link.interceptors;
    _request = message.identifier;
    _capacity = message.capacity;
    _overflow = message.overflow;
    _flags = message.flags;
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
  [_lanes lock];
  BOOL isOver = _isOver;
  [_lanes unlock];
  return isOver;
}

- (BOOL)isDrained {
  [_lanes lock];
  BOOL isDrained = _isOver && [_events count] == 0;
  [_lanes unlock];
  return isDrained;
}

- (void)readFrom:(id)source {
  @try {
    _source = [[FCElements elementsOf:source members:_link.members] retain];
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
  if (!_interceptors) return [self buffer:value];
  uint64_t start = FCNanoseconds();
  BOOL isOpen = [self buffer:value];
  FCValue *arguments = [FCValue valueWithTag:FCTagList];
  [arguments add:value];
  [_interceptors event:[NSString stringWithFormat:@"stream %llu", (unsigned long long)_request]
             arguments:arguments
                 start:start];
  return isOpen;
}

- (BOOL)buffer:(id)value {
  FCEvent *event = [[FC_CLASS(FCEvent) new] autorelease];
  NSUInteger room = MAX(_link.messageBytes, FCEventsHeaderBytes) - FCEventsHeaderBytes;
  event.encoded = [FC_CLASS(FCMessageWriter) writerWithLimit:room];
  @try {
    FCResults results = [_link resultsWith:_flags to:event.encoded];
    FCWriteValues(&results, &value, 1);
    event.handles = results.made;
  } @catch (FCFailure *failure) {
    [self endWith:[failure within:@"An event"]];
    return NO;
  }

  NSMutableArray *lost = nil;
  [_lanes lock];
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
  [_lanes unlock];

  [_handles freeHandles:lost];
  if (hasSent) [_outbox flush];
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
  return [_events count] < _capacity && _bytes + FCCostOfEvent(event) <= _link.backlogBytes;
}

- (FCEvent *)takeEvent {
  FCEvent *event = [[_events take] autorelease];
  if (event) _bytes -= FCCostOfEvent(event);
  return event;
}

/** Returns NO if this thread may wait no longer. */
- (BOOL)waitForRoomFor:(FCEvent *)event {
  if ([self hasRoomFor:event]) return YES;
  uint64_t deadline = [_link deadlineOfWait];
  while (!_isOver && ![self hasRoomFor:event]) {
    if (FCStackIsLow() || ![_lanes waitServing:[_lanes isOwnThread] ? [_lanes ownQueue] : nil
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
    if (FCEventsHeaderBytes + [body length] + [event.encoded length] > _link.messageBytes) break;
    [body writeEncoded:event.encoded];
    [self takeEvent];
  }
  FCMessageWriter *message = [FCMessageWriter message:FCMessageEvents
                                                   id:_request
                                                 more:1 + count
                                                limit:NSUIntegerMax];
  [message writeUnsigned:_dropped];
  [message writeEncoded:body];
  [_outbox put:message];
  return YES;
}

/** Releases the lock after a change, and tells whoever waits for one. */
- (void)unlockAndAnnounce {
  id<FCWaiter> waiter = _isOver ? [[_waiter retain] autorelease] : nil;
  [_lanes notify];
  [_lanes unlock];
  [waiter signal];
}

- (void)pull {
  [_lanes lock];
  _isPulled = YES;
  [self sendIfPulled];
  [self unlockAndAnnounce];
  [_outbox flush];
}

/** Takes no more events. The first failure is kept. */
- (void)endWith:(FCFailure *)failure {
  [_lanes lock];
  if (_isOver) return [_lanes unlock];
  _isOver = YES;
  _failure = [failure retain];
  [self unlockAndAnnounce];
}

- (void)discard {
  NSMutableArray *handles = nil;
  [_lanes lock];
  _isOver = YES;
  for (FCEvent *event; (event = [self takeEvent]);) handles = FCAddHandles(handles, event);
  [_lanes unlock];
  [_link free:handles];
  [_lanes lock];
  [self unlockAndAnnounce];
}

- (void)close {
  [_emitter retire];
  [_lanes lock];
  [_waiter autorelease];
  _waiter = nil;
  [_lanes unlock];
}

@end
