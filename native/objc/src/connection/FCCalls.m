#import "FCCalls.h"

#import "../graph/FCObjectMap.h"
#import "FCErrorMessage.h"

static _Thread_local id<FCCallingRequest> FCRequestOfThread;

id<FCCallingRequest> FCSwapCallingRequest(id<FCCallingRequest> request) {
  id<FCCallingRequest> previous = FCRequestOfThread;
  FCRequestOfThread = request;
  return previous;
}

@interface FCCall : NSObject {
 @public
  /** The requests that the callback makes, which its caller runs. */
  FCQueue *_tasks;
  FCMessage *_answer;
}
@end

@implementation FCCall

- (void)dealloc {
  [_tasks release];
  [_answer release];
  [super dealloc];
}

@end

static NSException *FCExceptionOfThrow(FCValue *fields) {
  NSString *texts[3];
  for (int i = 0; i < 3; i++)
    texts[i] = FC_IS(fields->_items[i], NSString) ? fields->_items[i] : @"";
  return [NSException
      exceptionWithName:FCCallbackException
                 reason:[NSString stringWithFormat:@"%@: %@", texts[0], texts[1]]
               userInfo:@{@"name" : texts[0], @"message" : texts[1], @"stack" : texts[2]}];
}

@interface FCCalls () <FCScope>
@end

@implementation FCCalls

- (instancetype)initWithLink:(FCLink *)link callbacks:(FCCallbacks *)callbacks {
  if ((self = [super init])) {
    _link = [link retain];
    _callbacks = [callbacks retain];
    _waiting = FCCreateIdTable();
  }
  return self;
}

- (void)dealloc {
  [_link release];
  [_callbacks release];
  [_waiting release];
  [super dealloc];
}

- (id)exposedObjectNamed:(NSString *)name {
  return [_link->_executor exposedObjectNamed:name];
}

- (id)emitter {
  return nil;
}

- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming {
  FCInterceptors *interceptors = _link->_executor->_interceptors;
  uint64_t start = interceptors ? FCNanoseconds() : 0;
  FCValue *arguments = [incoming arguments];
  id thrown = nil;
  @try {
    [self call:callback with:incoming arguments:arguments];
  } @catch (id caught) {
    thrown = caught;
  }
  if (interceptors) {
    NSString *source =
        [NSString stringWithFormat:@"callback %llu", (unsigned long long)callback->_id];
    if (incoming->_method) source = [source stringByAppendingFormat:@" %@", incoming->_method];
    [interceptors event:source arguments:arguments start:start];
  }
  if (!thrown) return;
  // Outside a request nothing is likely to catch it, and an uncaught exception ends the app.
  if (FCRequestOfThread || incoming->_signature->_result->_kind != FCKindVoid) @throw thrown;
  if (!FC_IS(thrown, FCFailure) || [(FCFailure *)thrown code] != FCDisconnected)
    NSLog(@"farcall: a callback failed: %@", [thrown reason]);
}

- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming arguments:(FCValue *)arguments {
  uint64_t deadline = [_link deadlineOfWait];
  if (deadline && [incoming ignoresAnswer])
    return [self send:0 to:callback with:incoming arguments:arguments];
  if (deadline && _link->_mainThreadWaitNanoseconds == 0) {
    FCFail(FCTimeout, @"The main thread may not wait for a callback's result here. Run the context "
                      @"on another thread");
  }
  FCCheckDepth(0, 0);
  FCCall *call = [[FC_CLASS(FCCall) new] autorelease];
  call->_tasks = [FC_CLASS(FCQueue) new];
  [_link->_lanes lock];
  uint64_t number = ++_lastCall;
  NSMapInsert(_waiting, FCKey(number), call);
  [_link->_lanes unlock];

  FCFailure *failure = nil;
  @try {
    [self send:number to:callback with:incoming arguments:arguments];
  } @catch (FCFailure *unsent) {
    failure = unsent;
  }
  [_link->_lanes lock];
  if (!failure) failure = [self waitFor:call until:deadline];
  NSMapRemove(_waiting, FCKey(number));
  while ([call->_tasks count] > 0)
    [_link->_lanes post:[[call->_tasks take] autorelease] to:FCLaneOwn];
  [_link->_lanes unlock];
  if (failure) @throw failure;
  [self give:call->_answer to:incoming];
}

- (void)send:(uint64_t)call
           to:(FCCallback *)callback
         with:(FCIncoming *)incoming
    arguments:(FCValue *)arguments {
  FCMessageWriter *writer = [FC_CLASS(FCMessageWriter) message:FCMessageCall
                                                            id:call
                                                          more:4 + arguments->_count
                                                         limit:_link->_messageBytes];
  [writer writeUnsigned:callback->_id];
  [writer writeString:callback->_names ? incoming->_method : nil];
  [writer writeBoolean:[_link->_lanes isOwnThread]];
  [writer writeBoolean:incoming->_signature->_result->_kind == FCKindVoid];
  [_link write:arguments->_items count:arguments->_count to:writer];
  [_link->_outbox send:writer];
}

/**
 * The callback may be waiting for the result of a resumed run that is older than its own. A younger
 * one keeps its turn, since it may want this run's result instead.
 */
- (void)takeUpOlderRuns:(FCCall *)call {
  FCQueue *resumed = [_link->_lanes resumedQueue];
  for (NSUInteger left = [resumed count]; left > 0; left--) {
    id<FCCallingRequest> run = [resumed take];
    [([run requestId] < [FCRequestOfThread requestId] ? call->_tasks : resumed) put:run];
    [run release];
  }
}

/** Returns nil once there is an answer, or else why there will be none. */
- (FCFailure *)waitFor:(FCCall *)call until:(uint64_t)deadline {
  while (!call->_answer) {
    if (_isClosed)
      return [FCFailure failureWithCode:FCDisconnected
                                message:@"The connection ended during a callback"];
    if ([FCRequestOfThread isInterrupted])
      return [FCFailure failureWithCode:FCCancelled
                                message:@"The request was cancelled during a callback"];
    if ([_link->_lanes isOwnThread]) [self takeUpOlderRuns:call];
    if ([_link->_lanes waitServing:call->_tasks until:deadline]) continue;
    NSString *reason = [NSString
        stringWithFormat:@"The main thread waited %llu ms for a callback's result. Answer sooner, "
                         @"or run the context on another thread",
                         (unsigned long long)_link->_mainThreadWaitNanoseconds / 1000000];
    return [FCFailure failureWithCode:FCTimeout message:reason];
  }
  return nil;
}

- (void)give:(FCMessage *)answer to:(FCIncoming *)incoming {
  id thrown = answer->_type == FCMessageThrow && !answer->_failure
                  ? FCExceptionOfThrow(answer->_value)
                  : answer->_failure;
  @try {
    if (!thrown && ![incoming ignoresAnswer]) {
      FCObjectMap *objects =
          [[[FC_CLASS(FCObjectMap) alloc] initWithSlots:0
                                                members:_link->_executor->_members
                                                  scope:self] autorelease];
      [incoming answer:[objects resolve:answer->_value]];
    }
  } @catch (id caught) {
    thrown = caught;
  }
  [_callbacks unbind:answer];
  [_link->_outbox flush];
  if (thrown) @throw [[thrown retain] autorelease];
}

- (void)answer:(FCMessage *)message {
  [_link->_lanes lock];
  FCCall *call = NSMapGet(_waiting, FCKey(message->_id));
  if (call) {
    call->_answer = [message retain];
    NSMapRemove(_waiting, FCKey(message->_id));
    [_link->_lanes notify];
  }
  [_link->_lanes unlock];
  if (!call) [_callbacks unbind:message];
}

- (BOOL)post:(id<FCTask>)task within:(uint64_t)number {
  FCCall *call = number ? NSMapGet(_waiting, FCKey(number)) : nil;
  if (!call) return NO;
  [call->_tasks put:task];
  [_link->_lanes notify];
  return YES;
}

- (void)close {
  [_link->_lanes lock];
  _isClosed = YES;
  [_link->_lanes notify];
  [_link->_lanes unlock];
}

@end
