#import "FCConnection.h"

#import "../reflect/FCClasses.h"
#import "../reflect/FCDescriptions.h"
#import "../reflect/FCObjects.h"
#import "../reflect/FCScalar.h"
#import "FCErrorMessage.h"
#import "FCHandshake.h"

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
  NSAutoreleasePool *pool = [FC_CLASS(NSAutoreleasePool) new];
  NSUInteger limit = _decoder->_limits.messageBytes;
  BOOL isOpen = YES;
  @try {
    NSData *bytes = [_channel takeMessageUpTo:limit];
    if (!bytes) {
      [_link->_outbox flush];
      isOpen = [_channel awaitInputUpTo:limit milliseconds:-1];
      bytes = isOpen ? [_channel takeMessageUpTo:limit] : nil;
    }
    for (; bytes; bytes = [_channel takeMessageUpTo:limit]) [self dispatch:[_decoder decode:bytes]];
  } @catch (id thrown) {
    [self refuse:0 because:[FCFailure failureWithThrown:thrown]];
    isOpen = NO;
  }
  if (!isOpen) [self end];
  [pool drain];
  return isOpen;
}

/** What this throws ends the connection. It runs none of the app's code, so the reader stays free.
 */
- (void)dispatch:(FCMessage *)message {
  FCMessageType type = message->_type;
  BOOL isRequest = type == FCMessageRun || type == FCMessageStream || type == FCMessageExpose ||
                   type == FCMessageQuery;
  BOOL isAnswer = type == FCMessageReturn || type == FCMessageThrow;
  if (message->_failure && (message->_id == 0 || !(isRequest || isAnswer)))
    @throw message->_failure;
  if (isRequest && [_requests requestWithId:message->_id]) {
    FCFail(FCInvalidGraph, @"request %llu is still unanswered, and its id was used again",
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

- (void)serveRequest:(FCMessage *)message {
  @try {
    if (message->_failure) @throw message->_failure;
    if (message->_graph) return [_requests accept:message];
    BOOL isQuery = message->_type == FCMessageQuery;
    FCMessageWriter *reply =
        [_link resultOf:message->_id
                  value:isQuery ? [self answerQuery:message->_name with:message->_value] : nil];
    isQuery ? [_callbacks unbind:message] : [self offer:message named:message->_name];
    [_link->_outbox send:reply];
  } @catch (id thrown) {
    [_callbacks unbind:message];
    [self refuse:message->_id because:[FCFailure failureWithThrown:thrown]];
  }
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

- (id)answerQuery:(NSString *)name with:(FCValue *)arguments {
  FCMembers *members = _link->_executor->_members;
  id argument = arguments->_count > 0 ? arguments->_items[0] : nil;
  if ([name isEqualToString:@"stats"]) {
    // There is nothing for `collect` to do: callbacks are freed as soon as that is known to be
    // safe.
    return @{
      @"handles" : @([_link->_handles count]),
      @"callbacks" : @([_callbacks count]),
      @"streams" : @([_requests streamCount])
    };
  }
  if ([name isEqualToString:@"names"] && FC_IS(argument, NSString))
    return FCNamesWithPrefix(argument, members->_policy);
  if ([name isEqualToString:@"describe"] && FCHasTag(argument, FCTagClass)) {
    return FCDescribeClass([members classNamed:FCTagged(argument)->_name], members -> _policy);
  }
  if ([name isEqualToString:@"describe"] && FCHasTag(argument, FCTagHandle)) {
    id object = FCTagged(argument)->_object;
    if (FC_IS_EXACTLY(object, FCScalar)) object = [object boxed];
    return FCDescribeClass(FCIsClass(object) ? object : FCPublicFace(object_getClass(object)),
                           members->_policy);
  }
  FCFail(FCInvalidGraph,
         @"the queries are stats, names with a prefix, and describe with a CLASS or a HANDLE");
}

@end
