#import "FCConnection.h"

#import "../platform/FCMemory.h"
#import "../reflect/convert/FCObjects.h"
#import "FCHandshake.h"
#import "FCQueries.h"
#import "io/FCErrorMessage.h"

@implementation FCConnection

- (instancetype)initWithExecutor:(FCExecutorState *)executor
                       transport:(id<FCTransport>)transport
                           token:(NSString *)token
                        observer:(id<FCConnectionObserver>)observer {
  if ((self = [super init])) {
    _transport = [transport retain];
    _token = [token copy];
    _observer = [observer retain];
    _executor = executor;  // The link retains it.
    _reader = [[FCValueReader alloc] initWithLimits:executor.members.limits];
    _link = [[FCLink alloc] initWithExecutor:executor transport:transport];
    _lanes = _link.lanes;
    _outbox = _link.outbox;
    _handles = _link.handles;
    _interceptors = _link.interceptors;
    _callbacks = [[FCCallbacks alloc] initWithHandles:_handles outbox:_outbox];
    _calls = [[FCPendingCalls alloc] initWithLink:_link callbacks:_callbacks];
    _requests = [[FCRequests alloc] initWithLink:_link callbacks:_callbacks calls:_calls];
    _offers = [NSMutableDictionary new];
  }
  return self;
}

- (void)dealloc {
  [_transport release];
  [_token release];
  [_observer release];
  [_reader release];
  [_link release];
  [_callbacks release];
  [_calls release];
  [_requests release];
  [_offers release];
  [super dealloc];
}

- (void)forbidMainThreadToWait {
  _link.mainThreadWaitNanoseconds = 0;
}

- (void)start {
  FCStartThread(@"farcall", self, @selector(serve));
}

- (void)close {
  [_transport close];
}

- (void)serve {
  @autoreleasepool {
    if ([self greet]) {
      [_lanes adoptThreadToRead:self];
      return [self serveOwnLane];
    }
    [self end];
    [_observer connectionDidFinish:self];
  }
}

- (void)serveOwnLane {
  BOOL isOwn;
  @autoreleasepool {
    [_lanes lock];
    while ((isOwn = [_lanes isOwnThread]) &&
           (![_lanes inputHasEnded] || ![_requests isDone] || [[_lanes ownQueue] count] > 0))
      [_lanes waitServing:[_lanes ownQueue] until:0];
    [_lanes unlock];
  }
  @autoreleasepool {
    if (isOwn) [_observer connectionDidFinish:self];
  }
  FCReturnFreeMemory();
}

- (BOOL)greet {
  @try {
    FCMessageWriter *welcome = FCShakeHands(_transport, _token, _link);
    if (!welcome) return NO;
    [_observer connectionDidOpen:self];
    [_outbox send:welcome];
    return YES;
  } @catch (FCFailure *failure) {
    [self refuse:0 because:failure];
    return NO;
  }
}

- (void)refuse:(uint64_t)request because:(FCFailure *)failure {
  [_outbox send:FCErrorMessage(request, failure, _link.messageBytes, NULL)];
}

- (void)end {
  [_outbox close];
  [_calls close];
  [_callbacks close];
  for (NSString *name in [_offers allKeys]) [self offer:nil named:name];
  [_requests close];
  [_handles close];
  [_observer connectionDidEnd:self];
  [_transport finish];
}

- (void)wakeReader {
  [_transport wake];
}

- (BOOL)readInput {
  @autoreleasepool {
    @try {
      if ([self dispatchInput]) return YES;
    } @catch (id thrown) {
      [self refuse:0 because:[FCFailure failureWithThrown:thrown]];
    }
    [self end];
    return NO;
  }
}

- (BOOL)dispatchInput {
  NSUInteger limit = _reader.limits.messageBytes;
  NSData *bytes = [_transport takeMessageUpTo:limit];
  if (!bytes) {
    [_outbox flush];
    if (![_transport awaitInputUpTo:limit milliseconds:-1]) return NO;
    bytes = [_transport takeMessageUpTo:limit];
  }
  for (; bytes; bytes = [_transport takeMessageUpTo:limit])
    [self dispatch:[FC_CLASS(FCMessage) decode:bytes with:_reader]];
  return YES;
}

/** What this throws ends the connection. Of the app's code it runs only interceptors.
 */
- (void)dispatch:(FCMessage *)message {
  FCMessageType type = message.type;
  uint64_t identifier = message.identifier;
  BOOL isRequest = type == FCMessageRun || type == FCMessageStream || type == FCMessageExpose ||
                   type == FCMessageQuery;
  BOOL isAnswer = type == FCMessageReturn || type == FCMessageThrow;
  if (message.failure && (identifier == 0 || !(isRequest || isAnswer))) @throw message.failure;
  if (isRequest && [_requests requestWithId:identifier]) {
    FCFail(FCInvalidGraph, @"Request %llu is still unanswered, and its id was used again",
           (unsigned long long)identifier);
  }
  [_callbacks bind:message caller:_calls];
  if (isRequest) return [self serveRequest:message];
  if (isAnswer || type == FCMessageWrite) return [_calls answer:message];
  if (type == FCMessageRelease) return [_link free:FCObjectOfValue(message.value)];
  if (type == FCMessageDrop) return [_callbacks drop:identifier];
  FCRequest *request = [_requests requestWithId:identifier];
  if (request) type == FCMessageCancel ? [request cancel] : [request pull];
}

/** Queues a run or a stream. Anything else, and whatever is refused, is answered at once. */
- (void)serveRequest:(FCMessage *)message {
  FCFailure *failure = message.failure;
  if (message.graph && !failure) {
    failure = [_requests accept:message];
    if (!failure) return;
  }

  FCExchange *exchange = [_interceptors exchangeFor:message];
  FCMessageWriter *reply = nil;
  id value = nil;
  BOOL isOffered = NO;
  @try {
    value = [_interceptors request:exchange];
    if (!failure) {
      if (!value && message.type == FCMessageQuery)
        value = FCAnswerQuery(message, _link, _requests, _callbacks);
      reply = [_link resultOf:message value:value];
      isOffered = !value;
    }
  } @catch (id thrown) {
    failure = failure ?: [FCFailure failureWithThrown:thrown];
  }
  isOffered ? [self offer:message named:message.name] : [_callbacks unbind:message];
  [_interceptors reply:exchange value:value failure:failure];
  failure ? [self refuse:message.identifier because:failure] : [_outbox send:reply];
}

/** An EXPOSE goes on using its callback until another of the same name replaces it. */
- (void)offer:(FCMessage *)message named:(NSString *)name {
  FCMessage *previous = [[[_offers objectForKey:name] retain] autorelease];
  FCValue *before = previous.value, *after = message.value;
  [_executor replaceOffer:before ? before->_object : nil
                     with:after ? after->_object : nil
                    named:name];
  after ? [_offers setObject:message forKey:name] : [_offers removeObjectForKey:name];
  if (previous) [_callbacks unbind:previous];
}

@end
