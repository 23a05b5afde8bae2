#import "FCRequests.h"

/** What a request is taken to cost besides its bytes, so that a flood of tiny ones counts. */
static const NSUInteger FCRequestOverheadBytes = 256;

/** A reply from this size up is worth a write of its own, and is not kept waiting in memory. */
static const NSUInteger FCLargestBatchedReply = 4096;

@implementation FCRequests

- (instancetype)initWithLink:(FCLink *)link
                   callbacks:(FCCallbacks *)callbacks
                       calls:(FCCalls *)calls {
  if ((self = [super init])) {
    _link = [link retain];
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

- (NSUInteger)streamCount {
  [_link->_lanes lock];
  NSUInteger count = _streams;
  [_link->_lanes unlock];
  return count;
}

- (FCFailure *)accept:(FCMessage *)message {
  NSUInteger cost = message->_size + FCRequestOverheadBytes;
  [_link->_lanes lock];
  BOOL fits = _backlog == 0 || _backlog + cost <= [_link->_executor backlogBytes];
  if (fits) {
    FCRequest *request = [[FC_CLASS(FCRequest) alloc] initWithMessage:message in:self];
    _backlog += cost;
    _streams += request->_stream != nil;
    NSMapInsert(_unanswered, FCKey(message->_id), request);
    [self post:request];
    [request release];
  }
  [_link->_lanes unlock];
  if (fits) return nil;
  return [FCFailure
      failureWithCode:FCLimitExceeded
              message:@"Too many requests are unanswered. Await some before sending more"];
}

- (FCRequest *)requestWithId:(uint64_t)number {
  [_link->_lanes lock];
  FCRequest *request = [(id)NSMapGet(_unanswered, FCKey(number)) retain];
  [_link->_lanes unlock];
  return [request autorelease];
}

- (void)post:(FCRequest *)request {
  FCMessage *message = request->_message;
  if (message->_lane == FCLaneOwn && [_calls post:request within:message->_within]) return;
  [_link->_lanes post:request to:message->_lane];
}

- (void)resume:(FCRequest *)request {
  FCMessage *message = request->_message;
  if (message->_lane != FCLaneOwn || request->_stream) return [self post:request];
  if ([_calls post:request within:message->_within]) return;
  [[_link->_lanes resumedQueue] put:request];
  [_link->_lanes notify];
}

- (void)finish:(FCRequest *)request reply:(FCMessageWriter *)reply {
  FCMessage *message = request->_message;
  [_callbacks unbind:message];
  [_link->_lanes lock];
  _backlog -= message->_size + FCRequestOverheadBytes;
  _streams -= request->_stream != nil;
  NSMapRemove(_unanswered, FCKey(message->_id));
  [_link->_outbox put:reply];
  BOOL isBatched = [reply length] < FCLargestBatchedReply && [_link->_lanes willFlushSoon];
  if (_isClosed) [_link->_lanes notify];
  [_link->_lanes unlock];
  if (!isBatched) [_link->_outbox flush];
}

- (void)close {
  [_link->_lanes lock];
  _isClosed = YES;
  NSArray *requests = NSAllMapTableValues(_unanswered);
  [_link->_lanes notify];
  [_link->_lanes unlock];
  for (FCRequest *request in requests) [request cancel];
}

- (BOOL)isDone {
  return _isClosed && NSCountMapTable(_unanswered) == 0;
}

@end
