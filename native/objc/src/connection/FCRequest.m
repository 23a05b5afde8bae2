#import "FCRequest.h"

#import "FCRequests.h"
#import "io/FCErrorMessage.h"

@implementation FCRequest

@synthesize message = _message, backgroundDepth = _backgroundDepth, innerFailure = _innerFailure;

- (instancetype)initWithMessage:(FCMessage *)message link:(FCLink *)link in:(FCRequests *)requests {
  if ((self = [super init])) {
    _message = [message retain];
    _requests = [requests retain];
    _link = link;  // The requests retain it.
    _lanes = link.lanes;
    _outbox = link.outbox;
    _interceptors = link.interceptors;
    _exchange = [[_interceptors exchangeFor:message] retain];
    if (message.type == FCMessageStream)
      _stream = [[FCStream alloc] initWithMessage:message link:_link waiter:self];
  }
  return self;
}

- (void)dealloc {
  [_run release];
  [_message release];
  [_stream release];
  [_requests release];
  [_exchange release];
  [_answer release];
  [_innerFailure release];
  [super dealloc];
}

- (id)exposedObjectNamed:(NSString *)name {
  return [_link exposedObjectNamed:name];
}

- (id)emitter {
  return [_stream emitter];
}

- (BOOL)isStream {
  return _stream != nil;
}

- (uint64_t)requestId {
  return _message.identifier;
}

/** The steps that unsubscribe run because of a CANCEL, so only the connection's end cuts them
 * short. */
- (BOOL)isInterrupted {
  return _isUnsubscribing ? [_requests isClosed] : _isCancelled;
}

- (void)cancel {
  _isCancelled = YES;
  [_stream discard];
  [_lanes lock];
  [_lanes notify];
  [_lanes unlock];
  [self signal];
}

- (void)pull {
  [_stream pull];
}

- (void)signal {
  [_lanes lock];
  _isSignalled = !_isParked;
  if (_isParked) [_requests resume:self];
  _isParked = NO;
  [_lanes unlock];
}

/** Returns NO if a signal came first, so that there is no need to. */
- (BOOL)park {
  [_lanes lock];
  BOOL parks = _isParked = !_isSignalled;
  _isSignalled = NO;
  [_lanes unlock];
  return parks;
}

- (BOOL)listenTo:(id)source {
  if (!_isListening) {
    _isListening = YES;
    [_outbox send:[FCMessageWriter message:FCMessageListening
                                        id:_message.identifier
                                      more:0
                                     limit:NSUIntegerMax]];
    if (source && !_isCancelled) [_stream readFrom:source];
  }
  BOOL isOver = [_stream isOver];
  _isUnsubscribing = isOver;
  return isOver;
}

- (void)perform {
  id<FCCallingRequest> outer = FCSwapCurrentRequest(self);
  while (![self advance] && ![self park]) continue;
  FCSwapCurrentRequest(outer);
}

/** Returns YES once the reply has been sent. */
- (BOOL)advance {
  FCFailure *failure = _run || _answer ? nil : [self begin];
  if (_run && ![_run advance]) return NO;
  if (_run) failure = _run.failure;
  if (_stream) {
    if (_answer && ![self listenTo:_answer == [NSNull null] ? @[] : _answer]) return NO;
    // A client that never heard LISTENING may never pull.
    if (!_isListening) [_stream discard];
    if (![_stream isDrained]) return NO;
    if (!_isCancelled) failure = [_stream failure] ?: failure;
    if (_isCancelled && [failure code] == FCCancelled) failure = nil;
  }
  [self replyWith:_run || _stream ? _message.value : _answer failure:failure];
  return YES;
}

/** Makes the run, unless an interceptor answers. Returns why there is neither, or nil. */
- (FCFailure *)begin {
  @try {
    _answer = [[_interceptors request:_exchange] retain];
  } @catch (id thrown) {
    return [FCFailure failureWithThrown:thrown];
  }
  if (_isCancelled && _stream)
    return [FCFailure failureWithCode:FCCancelled message:@"The stream was cancelled"];
  if (_answer) return nil;
  _run = [[FC_CLASS(FCRun) alloc] initWithGraph:_message.graph
                                        members:_link.members
                                         runner:self
                                         traces:_message.trace];
  return nil;
}

/** Returns why the KEPT message cannot be sent, or nil. */
- (FCFailure *)sendKept {
  @try {
    FCValue *marks = [_run marksOfSlots:_message.keep] ?: [FCValue valueWithTag:FCTagList];
    FCMessageWriter *kept = [FCMessageWriter message:FCMessageKept
                                                  id:_message.identifier
                                                more:marks->_count
                                               limit:_link.messageBytes];
    [_link write:marks->_items count:marks->_count to:kept];
    [_outbox put:kept];
    return nil;
  } @catch (FCFailure *failure) {
    return failure;
  }
}

- (void)replyWith:(id)value failure:(FCFailure *)failure {
  uint64_t request = _message.identifier;
  FCMessageWriter *reply = nil;
  if (_message.keep) failure = [self sendKept] ?: failure;
  @try {
    if (!failure && _run) value = [_run resolve:value];
    if (!failure) reply = [_link resultOf:request value:value];
  } @catch (id thrown) {
    failure = [[FCFailure failureWithThrown:thrown] within:@"The result"];
  }
  if (failure) reply = FCErrorMessage(request, failure, _link.messageBytes);
  [_interceptors reply:_exchange value:value failure:failure];
  if (_run.trace) [_outbox put:[_run.trace messageFor:request limit:_link.messageBytes]];
  [_stream close];
  // The run's objects go first, so that a client which has its reply sees the effects of their
  // deallocs.
  [_run release];
  _run = nil;
  [_requests finish:self reply:reply];
}

@end
