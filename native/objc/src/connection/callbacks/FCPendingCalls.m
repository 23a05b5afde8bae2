#import "FCPendingCalls.h"

#import "../../graph/FCObjectMap.h"
#import "../io/FCErrorMessage.h"

@interface FCCall : NSObject {
  FCQueue *_tasks;
  FCMessage *_answer;
}
/** The requests that the callback makes, which its caller runs. */
@property(nonatomic, readonly) FCQueue *tasks;
/** The RETURN or THROW, once it has come. */
@property(nonatomic, retain) FCMessage *answer;
@end

@implementation FCCall

@synthesize tasks = _tasks, answer = _answer;

- (instancetype)init {
  if ((self = [super init])) _tasks = [FC_CLASS(FCQueue) new];
  return self;
}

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

@interface FCPendingCalls () <FCScope>
@end

@implementation FCPendingCalls

- (instancetype)initWithLink:(FCLink *)link callbacks:(FCCallbacks *)callbacks {
  if ((self = [super init])) {
    _link = [link retain];
    _lanes = _link.lanes;
    _outbox = _link.outbox;
    _interceptors = _link.interceptors;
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
  return [_link exposedObjectNamed:name];
}

- (id)emitter {
  return nil;
}

- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming {
  uint64_t start = _interceptors ? FCNanoseconds() : 0;
  FCValue *arguments = [incoming arguments];
  id thrown = nil;
  @try {
    [self call:callback with:incoming arguments:arguments];
  } @catch (id caught) {
    thrown = caught;
  }
  if (_interceptors) {
    NSString *source =
        [NSString stringWithFormat:@"callback %llu", (unsigned long long)callback.identifier];
    if (incoming.method) source = [source stringByAppendingFormat:@" %@", incoming.method];
    [_interceptors event:source arguments:arguments start:start];
  }
  if (!thrown) return;
  // Outside a request nothing is likely to catch it, and an uncaught exception ends the app.
  if (FCCurrentRequest() || !incoming.returnsVoid) @throw thrown;
  if (!FC_IS(thrown, FCFailure) || [(FCFailure *)thrown code] != FCDisconnected)
    NSLog(@"farcall: a callback failed: %@", [thrown reason]);
}

- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming arguments:(FCValue *)arguments {
  uint64_t deadline = [_link deadlineOfWait];
  if (deadline && [incoming ignoresAnswer])
    return [self send:0 to:callback with:incoming arguments:arguments];
  if (deadline && _link.mainThreadWaitNanoseconds == 0) {
    FCFail(FCTimeout, @"The main thread may not wait for a callback's result here. Run the context "
                      @"on another thread");
  }
  FCCheckDepth(0, 0);
  FCCall *call = [[FC_CLASS(FCCall) new] autorelease];

  [_lanes lock];
  uint64_t number = ++_lastCall;
  NSMapInsert(_waiting, FCKey(number), call);
  [_lanes unlock];

  FCFailure *failure = nil;
  @try {
    [self send:number to:callback with:incoming arguments:arguments];
  } @catch (FCFailure *unsent) {
    failure = unsent;
  }
  [_lanes lock];
  if (!failure) failure = [self waitFor:call until:deadline];
  NSMapRemove(_waiting, FCKey(number));
  while ([call.tasks count] > 0) [_lanes post:[[call.tasks take] autorelease] to:FCLaneOwn];
  [_lanes unlock];
  if (failure) @throw failure;
  [self give:call.answer to:incoming];
}

- (void)send:(uint64_t)call
           to:(FCCallback *)callback
         with:(FCIncoming *)incoming
    arguments:(FCValue *)arguments {
  FCMessageWriter *writer = [FC_CLASS(FCMessageWriter) message:FCMessageCall
                                                            id:call
                                                          more:4 + arguments->_count
                                                         limit:_link.messageBytes];
  [writer writeUnsigned:callback.identifier];
  [writer writeString:callback.hasMethods ? incoming.method : nil];
  [writer writeBoolean:[_lanes isOwnThread]];
  [writer writeBoolean:incoming.returnsVoid];
  [_link write:arguments->_items count:arguments->_count to:writer];
  [_outbox send:writer];
}

/**
 * The callback may be waiting for the result of a resumed run that is older than its own. A younger
 * one keeps its turn, since it may want this run's result instead.
 */
- (void)takeUpOlderRuns:(FCCall *)call {
  FCQueue *resumed = [_lanes resumedQueue];
  for (NSUInteger left = [resumed count]; left > 0; left--) {
    id<FCCallingRequest> run = [resumed take];
    [([run requestId] < [FCCurrentRequest() requestId] ? call.tasks : resumed) put:run];
    [run release];
  }
}

/** Returns nil once there is an answer, or else why there will be none. */
- (FCFailure *)waitFor:(FCCall *)call until:(uint64_t)deadline {
  while (!call.answer) {
    if (_isClosed)
      return [FCFailure failureWithCode:FCDisconnected
                                message:@"The connection ended during a callback"];
    if ([FCCurrentRequest() isInterrupted])
      return [FCFailure failureWithCode:FCCancelled
                                message:@"The request was cancelled during a callback"];
    if ([_lanes isOwnThread]) [self takeUpOlderRuns:call];
    if ([_lanes waitServing:call.tasks until:deadline]) continue;
    NSString *reason = [NSString
        stringWithFormat:@"The main thread waited %llu ms for a callback's result. Answer sooner, "
                         @"or run the context on another thread",
                         (unsigned long long)_link.mainThreadWaitNanoseconds / 1000000];
    return [FCFailure failureWithCode:FCTimeout message:reason];
  }
  return nil;
}

- (void)give:(FCMessage *)answer to:(FCIncoming *)incoming {
  id thrown = answer.type == FCMessageThrow && !answer.failure ? FCExceptionOfThrow(answer.value)
                                                               : answer.failure;
  @try {
    if (!thrown && ![incoming ignoresAnswer]) {
      FCObjectMap *objects = [[[FC_CLASS(FCObjectMap) alloc] initWithSlots:0
                                                                   members:_link.members
                                                                     scope:self] autorelease];
      [incoming answer:[objects resolve:answer.value]];
    }
  } @catch (id caught) {
    thrown = caught;
  }
  [_callbacks unbind:answer];
  [_outbox flush];
  if (thrown) @throw [[thrown retain] autorelease];
}

- (void)answer:(FCMessage *)message {
  [_lanes lock];
  FCCall *call = NSMapGet(_waiting, FCKey(message.identifier));
  if (call) {
    call.answer = message;
    NSMapRemove(_waiting, FCKey(message.identifier));
    [_lanes notify];
  }
  [_lanes unlock];
  if (!call) [_callbacks unbind:message];
}

- (BOOL)post:(id<FCTask>)task within:(uint64_t)number {
  FCCall *call = number ? NSMapGet(_waiting, FCKey(number)) : nil;
  if (!call) return NO;
  [call.tasks put:task];
  [_lanes notify];
  return YES;
}

- (void)close {
  [_lanes lock];
  _isClosed = YES;
  [_lanes notify];
  [_lanes unlock];
}

@end
