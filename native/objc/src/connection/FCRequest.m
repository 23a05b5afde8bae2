#import "FCRequest.h"

#import "FCRequests.h"
#import "FCWritten.h"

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
  [_keeper release];
  [_run release];
  [_message release];
  [_stream release];
  [_requests release];
  [_exchange release];
  [_answer release];
  [_innerFailure release];
  [super dealloc];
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

- (BOOL)abandon {
  if (!_isCancelled || !__atomic_load_n(&_isRunning, __ATOMIC_ACQUIRE)) return NO;
  if (_threadToken == [_lanes ownToken]) [_lanes replaceOwnThread];
  return YES;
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
  @try {
    while (![self advance] && ![self park]) continue;
  } @catch (id thrown) {
    // There was not even the memory for a reply. Ending the connection settles the client's calls.
    [_outbox close];
    [_requests finish:self reply:nil];
  }
  FCSwapCurrentRequest(outer);
}

/** Returns NO if the run has parked. A callback may use whatever a natural request has made so far.
 */
- (BOOL)advanceRun {
  FCKeeper *early = _message.flags & FCFlagNatural ? _keeper : nil;
  if (early) [_requests.calls addKeeper:early];
  _threadToken = FCTokenOfThisThread();
  __atomic_store_n(&_isRunning, YES, __ATOMIC_RELEASE);
  BOOL isOver = [_run advance];
  __atomic_store_n(&_isRunning, NO, __ATOMIC_RELEASE);
  if (!early) return isOver;
  [early sendReady];
  [_requests.calls removeKeeper:early];
  if (!isOver) [_outbox flush];
  return isOver;
}

/** Returns YES once the reply has been sent. */
- (BOOL)advance {
  FCFailure *failure = _run || _answer ? nil : [self begin];
  if (_run && ![self advanceRun]) return NO;
  if (_run) failure = _run.failure;
  if (_stream) {
    if (_answer &&
        ![self listenTo:_answer == [NSNull null] ? [FCValue valueWithTag:FCTagList] : _answer])
      return NO;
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
  FCGraph *graph = _message.graph;
  FCScope *scope = _stream ? [_link.scope withEmitter:_stream.emitter] : _link.scope;
  FCTrace *trace = _message.trace ? [[[FCTrace alloc] initWithSteps:graph.count] autorelease] : nil;
  _run = [[FC_CLASS(FCRun) alloc] initWithGraph:graph
                                          scope:scope
                                       captured:nil
                                         runner:self
                                          trace:trace];
  if (_message.keep)
    _keeper = [[FC_CLASS(FCKeeper) alloc] initWithMessage:_message run:_run link:_link];
  return nil;
}

/** Sends all that comes before the reply but the trace. Returns why it cannot, or nil. */
- (FCFailure *)sendEffects {
  FCSharedValues *shared = _run.objects.shared;
  FCFailure *failure = shared ? FCSendWritten(shared, _message, _link) : nil;
  if (!_message.keep) return failure;
  if (!_keeper) _keeper = [[FCKeeper alloc] initWithMessage:_message run:nil link:_link];
  if (_message.flags & FCFlagNatural) [_link.notices watchMemory];
  return [_keeper finish] ?: failure;
}

- (void)replyWith:(id)value failure:(FCFailure *)failure {
  FCMessageWriter *reply = nil;
  failure = [self sendEffects] ?: failure;
  @try {
    if (!failure && _run) value = [_run.objects resolve:value];
    if (!failure) reply = [_link resultOf:_message value:value];
  } @catch (id thrown) {
    failure = [[FCFailure failureWithThrown:thrown] within:@"The result"];
  }
  if (failure) reply = [_link errorOf:_message failure:failure];
  [_interceptors reply:_exchange value:value failure:failure];
  if (_run.trace)
    [_outbox put:[_run.trace messageFor:_message.identifier limit:_link.messageBytes]];
  [_stream close];
  // The run's objects go first, so that a client which has its reply sees the effects of their
  // deallocs.
  [_run release];
  _run = nil;
  [_requests finish:self reply:reply];
}

@end
