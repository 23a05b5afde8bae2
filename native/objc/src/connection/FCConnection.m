#import "FCConnection.h"

#import "../reflect/FCObjects.h"
#import "FCErrorMessage.h"
#import "FCHandshake.h"
#import "FCQueries.h"

@implementation FCConnection

- (instancetype)initWithExecutor:(FCExecutor *)executor
                         channel:(id<FCChannel>)channel
                           token:(NSString *)token
                        observer:(id<FCConnectionObserver>)observer {
  if ((self = [super init])) {
    _channel = [channel retain];
    _token = [token copy];
    _observer = [observer retain];
    _decoder = [[FCDecoder alloc] initWithLimits:executor->_members->_limits];
    _link = [[FCLink alloc] initWithExecutor:executor channel:channel];
    _callbacks = [[FCCallbacks alloc] initWithLink:_link];
    _calls = [[FCCalls alloc] initWithLink:_link callbacks:_callbacks];
    _requests = [[FCRequests alloc] initWithLink:_link callbacks:_callbacks calls:_calls];
    _offers = [NSMutableDictionary new];
  }
  return self;
}

- (void)dealloc {
  [_channel release];
  [_token release];
  [_observer release];
  [_decoder release];
  [_link release];
  [_callbacks release];
  [_calls release];
  [_requests release];
  [_offers release];
  [super dealloc];
}

- (void)forbidMainThreadToWait {
  _link->_mainThreadWaitNanoseconds = 0;
}

- (void)start {
  FCStartThread(@"farcall", self, @selector(serve));
}

- (void)close {
  [_channel close];
}

- (void)serve {
  @autoreleasepool {
    if ([self greet]) {
      FCLanes *lanes = _link->_lanes;
      [lanes adoptThreadToRead:self];
      [lanes lock];
      while (![lanes inputHasEnded] || ![_requests isDone] || [[lanes ownQueue] count] > 0)
        [lanes waitServing:[lanes ownQueue] until:0];
      [lanes unlock];
    } else {
      [self end];
    }
  }
  @autoreleasepool {
    [_observer connectionDidFinish:self];
  }
}

- (BOOL)greet {
  @try {
    FCMessageWriter *welcome = FCShakeHands(_channel, _token, _link);
    if (!welcome) return NO;
    [_observer connectionDidOpen:self];
    [_link->_outbox send:welcome];
    return YES;
  } @catch (FCFailure *failure) {
    [self refuse:0 because:failure];
    return NO;
  }
}

- (void)refuse:(uint64_t)request because:(FCFailure *)failure {
  [_link->_outbox send:FCErrorMessage(request, failure, _link->_messageBytes)];
}

- (void)end {
  [_link->_outbox close];
  [_calls close];
  [_callbacks close];
  for (NSString *name in [_offers allKeys]) [self offer:nil named:name];
  [_requests close];
  [_link->_handles close];
  [_observer connectionDidEnd:self];
  [_channel finish];
}

- (void)wakeReader {
  [_channel wake];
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
  NSUInteger limit = _decoder->_limits.messageBytes;
  NSData *bytes = [_channel takeMessageUpTo:limit];
  if (!bytes) {
    [_link->_outbox flush];
    if (![_channel awaitInputUpTo:limit milliseconds:-1]) return NO;
    bytes = [_channel takeMessageUpTo:limit];
  }
  for (; bytes; bytes = [_channel takeMessageUpTo:limit]) [self dispatch:[_decoder decode:bytes]];
  return YES;
}

/** What this throws ends the connection. Of the app's code it runs only interceptors.
 */
- (void)dispatch:(FCMessage *)message {
  FCMessageType type = message->_type;
  BOOL isRequest = type == FCMessageRun || type == FCMessageStream || type == FCMessageExpose ||
                   type == FCMessageQuery;
  BOOL isAnswer = type == FCMessageReturn || type == FCMessageThrow;
  if (message->_failure && (message->_id == 0 || !(isRequest || isAnswer)))
    @throw message->_failure;
  if (isRequest && [_requests requestWithId:message->_id]) {
    FCFail(FCInvalidGraph, @"Request %llu is still unanswered, and its id was used again",
           (unsigned long long)message->_id);
  }
  [_callbacks bind:message caller:_calls];
  if (isRequest) return [self serveRequest:message];
  if (isAnswer) return [_calls answer:message];
  if (type == FCMessageRelease) return [_link free:FCObjectOfValue(message->_value)];
  if (type == FCMessageDrop) return [_callbacks drop:message->_id];
  FCRequest *request = [_requests requestWithId:message->_id];
  if (request) type == FCMessageCancel ? [request cancel] : [request->_stream pull];
}

/** Queues a run or a stream. Anything else, and whatever is refused, is answered at once. */
- (void)serveRequest:(FCMessage *)message {
  FCFailure *failure = message->_failure;
  if (message->_graph && !failure) failure = [_requests accept:message];
  if (message->_graph && !failure) return;

  FCInterceptors *interceptors = _link->_executor->_interceptors;
  FCExchange *exchange = [interceptors exchangeFor:message];
  FCMessageWriter *reply = nil;
  id value = nil;
  BOOL isOffered = NO;
  @try {
    value = [interceptors request:exchange];
    if (!failure) {
      if (!value && message->_type == FCMessageQuery)
        value = FCAnswerQuery(message, _requests, _callbacks);
      reply = [_link resultOf:message->_id value:value];
      isOffered = !value;
    }
  } @catch (id thrown) {
    failure = failure ?: [FCFailure failureWithThrown:thrown];
  }
  isOffered ? [self offer:message named:message->_name] : [_callbacks unbind:message];
  [interceptors reply:exchange value:value failure:failure];
  failure ? [self refuse:message->_id because:failure] : [_link->_outbox send:reply];
}

/** An EXPOSE goes on using its callback until another of the same name replaces it. */
- (void)offer:(FCMessage *)message named:(NSString *)name {
  FCMessage *previous = [[[_offers objectForKey:name] retain] autorelease];
  FCValue *before = previous ? previous->_value : nil, *after = message ? message->_value : nil;
  [_link->_executor replaceOffer:before ? before->_object : nil
                            with:after ? after->_object : nil
                           named:name];
  after ? [_offers setObject:message forKey:name] : [_offers removeObjectForKey:name];
  if (previous) [_callbacks unbind:previous];
}

@end
