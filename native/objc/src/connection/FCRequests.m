#import "FCRequests.h"

/** What a request is taken to cost besides its bytes, so that a flood of tiny ones counts. */
static const NSUInteger FCRequestOverheadBytes = 256;

/** A reply from this size up is worth a write of its own, and is not kept waiting in memory. */
static const NSUInteger FCLargestBatchedReply = 4096;

@implementation FCRequests

@synthesize calls = _calls;

- (instancetype)initWithLink:(FCLink *)link
                   callbacks:(FCCallbacks *)callbacks
                       calls:(FCPendingCalls *)calls {
  if ((self = [super init])) {
    _link = [link retain];
    _lanes = _link.lanes;
    _outbox = _link.outbox;
    _callbacks = [callbacks retain];
    _calls = [calls retain];
    _unanswered = FCCreateIdTable();
  }
  return self;
}

- (void)dealloc {
  [_link release];
  [_callbacks release];
  [_calls release];
  [_unanswered release];
  [super dealloc];
}

- (BOOL)isClosed {
  return _isClosed;
}

- (NSUInteger)streamCount {
  [_lanes lock];
  NSUInteger count = _streams;
  [_lanes unlock];
  return count;
}

- (FCFailure *)accept:(FCMessage *)message {
  NSUInteger cost = message.size + FCRequestOverheadBytes;
  [_lanes lock];
  NSUInteger depth = (message.within ? [_calls backgroundDepthOf:message.within] : 0) +
                     (message.lane == FCLanePool);
  BOOL fits = _backlog == 0 || _backlog + cost <= _link.backlogBytes;
  BOOL isTooDeep = depth > FCMostNestedBackgroundRequests;
  @try {
    if (fits && !isTooDeep) [self admit:message atDepth:depth];
  } @finally {
    [_lanes unlock];
  }
  if (fits && !isTooDeep) return nil;
  NSString *reason =
      isTooDeep
          ? [NSString stringWithFormat:@"Callbacks are nested more than %lu deep on the background "
                                       @"thread. Run the inner contexts on the default thread",
                                       (unsigned long)FCMostNestedBackgroundRequests]
          : @"Too many requests are unanswered. Await some before sending more";
  return [FCFailure failureWithCode:FCLimitExceeded message:reason];
}

- (void)admit:(FCMessage *)message atDepth:(NSUInteger)depth {
  FCRequest *request = [[FC_CLASS(FCRequest) alloc] initWithMessage:message link:_link in:self];
  request.backgroundDepth = depth;
  _backlog += message.size + FCRequestOverheadBytes;
  _streams += request.isStream;
  NSMapInsert(_unanswered, FCKey(message.identifier), request);
  [request release];
  [self post:request];
}

- (FCRequest *)requestWithId:(uint64_t)number {
  [_lanes lock];
  FCRequest *request = [(id)NSMapGet(_unanswered, FCKey(number)) retain];
  [_lanes unlock];
  return [request autorelease];
}

- (void)post:(FCRequest *)request {
  FCMessage *message = request.message;
  FCLane lane = message.lane;
  if (lane == FCLaneOwn && [_calls post:request within:message.within]) return;
  lane == FCLanePool ? [_lanes post:request atDepth:request.backgroundDepth]
                     : [_lanes post:request to:lane];
}

- (void)resume:(FCRequest *)request {
  FCMessage *message = request.message;
  if (message.lane != FCLaneOwn || request.isStream) return [self post:request];
  if ([_calls post:request within:message.within]) return;
  [[_lanes resumedQueue] put:request];
  [_lanes notify];
}

- (void)finish:(FCRequest *)request reply:(FCMessageWriter *)reply {
  FCMessage *message = request.message;
  [_callbacks unbind:message];
  [_lanes lock];
  _backlog -= message.size + FCRequestOverheadBytes;
  _streams -= request.isStream;
  NSMapRemove(_unanswered, FCKey(message.identifier));
  if (reply) [_outbox put:reply];
  BOOL isBatched = [reply length] < FCLargestBatchedReply && [_lanes willFlushSoon];
  if (_isClosed) [_lanes notify];
  [_lanes unlock];
  if (!isBatched) [_outbox flush];
}

- (FCValue *)abandon {
  static NSString *const threads[] = {@"farcall", @"main", @"farcall pool"};
  FCValue *abandoned = [FCValue valueWithTag:FCTagList];
  [_lanes lock];
  NSArray *order = @[ [NSSortDescriptor sortDescriptorWithKey:@"requestId" ascending:YES] ];
  for (FCRequest *request in [NSAllMapTableValues(_unanswered) sortedArrayUsingDescriptors:order]) {
    if (![request abandon]) continue;
    FCValue *entry = [FCValue valueWithTag:FCTagMap];
    [entry put:@"request" value:@([request requestId])];
    [entry put:@"thread" value:threads[request.message.lane]];
    [abandoned add:entry];
  }
  [_lanes unlock];
  return abandoned;
}

- (void)close {
  [_lanes lock];
  _isClosed = YES;
  NSArray *requests = NSAllMapTableValues(_unanswered);
  [_lanes notify];
  [_lanes unlock];
  for (FCRequest *request in requests) [request cancel];
}

- (BOOL)isDone {
  return _isClosed && NSCountMapTable(_unanswered) == 0;
}

@end
