#import "FCPendingCalls.h"

#import "FCCall.h"

@implementation FCPendingCalls

- (instancetype)initWithLink:(FCLink *)link callbacks:(FCCallbacks *)callbacks {
  if ((self = [super init])) {
    _link = [link retain];
    _lanes = _link.lanes;
    _outbox = _link.outbox;
    _interceptors = _link.interceptors;
    _callbacks = [callbacks retain];
    _waiting = FCCreateIdTable();
    _keepers = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  [_link release];
  [_callbacks release];
  [_waiting release];
  [_keepers release];
  [super dealloc];
}

- (FCHandles *)handles {
  return _link.handles;
}

- (void)forgetIfUnused:(FCCallback *)callback {
  [_callbacks forgetIfUnused:callback];
  [_outbox flush];
}

- (void)addKeeper:(FCKeeper *)keeper {
  [_lanes lock];
  [_keepers addObject:keeper];
  [_lanes unlock];
}

- (void)removeKeeper:(FCKeeper *)keeper {
  [_lanes lock];
  [_keepers removeObjectIdenticalTo:keeper];
  [_lanes unlock];
}

- (void)report:(FCCallback *)callback
        method:(NSString *)method
     arguments:(FCValue *)arguments
         start:(uint64_t)start {
  NSString *source =
      [NSString stringWithFormat:@"callback %llu", (unsigned long long)callback.identifier];
  if (method) source = [source stringByAppendingFormat:@" %@", method];
  [_interceptors event:source arguments:arguments start:start];
}

- (void)notify:(FCCallback *)callback with:(FCValue *)arguments {
  uint64_t start = _interceptors ? FCNanoseconds() : 0;
  @try {
    [self send:0 to:callback with:nil arguments:arguments];
  } @catch (FCFailure *failure) {
    // A recorded function goes on working once its client has left.
    if (failure.code != FCDisconnected) @throw failure;
  }
  if (_interceptors) [self report:callback method:nil arguments:arguments start:start];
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
  if (_interceptors) [self report:callback method:incoming.method arguments:arguments start:start];
  if (!thrown) return;
  // Outside a request a void call only logs, even the app's own call to a remote, for which
  // FCDeliver would raise. Nobody is likely to guard a call that has no result.
  if (FCCurrentRequest() || !incoming.returnsVoid) @throw thrown;
  if (!FC_IS(thrown, FCFailure) || [(FCFailure *)thrown code] != FCDisconnected)
    NSLog(@"farcall: a callback failed: %@", [[FCFailure failureWithThrown:thrown] reason]);
}

- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming arguments:(FCValue *)arguments {
  uint64_t deadline = [_link deadlineOfWait];
  BOOL cannotWait = deadline && _link.mainThreadWaitNanoseconds == 0;
  // A selector that nothing declares is most likely an action, whose result nobody reads.
  if ((deadline && [incoming ignoresAnswer]) || (cannotWait && incoming.signature->_isGuessed))
    return [self send:0 to:callback with:incoming arguments:arguments];
  if (cannotWait) {
    FCFail(FCTimeout, @"The main thread may not wait for a callback's result here. Run the context "
                      @"on another thread");
  }
  FCCheckDepth(0, 0);
  FCCall *call = [[FC_CLASS(FCCall) new] autorelease];
  // A thread of the app's own may be working for a background request.
  id<FCCallingRequest> request = FCCurrentRequest();
  call.backgroundDepth = request ? [request backgroundDepth] : 1;

  [_lanes lock];
  uint64_t number = ++_lastCall;
  NSMapInsert(_waiting, FCKey(number), call);
  [_lanes unlock];

  FCFailure *failure = nil;
  @try {
    [self send:number to:callback with:incoming arguments:arguments];
  } @catch (id unsent) {
    failure = [FCFailure failureWithThrown:unsent];
  }
  [_lanes lock];
  if (!failure) failure = [self waitFor:call until:deadline];
  NSMapRemove(_waiting, FCKey(number));
  while ([call.tasks count] > 0) [_lanes post:[[call.tasks take] autorelease] to:FCLaneOwn];
  [_lanes unlock];
  if (failure) @throw failure;
  if (callback.flags) [_callbacks mark:call.answer with:callback.flags];
  @try {
    [call settle:incoming arguments:arguments scope:_link.scope];
  } @finally {
    [_callbacks unbind:call.answer];
    [_outbox flush];
  }
}

/** `incoming` is nil for a NOTIFY. */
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
  [writer writeBoolean:call == 0 || incoming.returnsVoid];
  [_lanes lock];
  NSArray *keepers = [_keepers count] ? [[_keepers copy] autorelease] : nil;
  [_lanes unlock];
  for (FCKeeper *keeper in keepers) [keeper sendReady];
  FCResults results = [_link resultsWith:callback.flags to:writer];
  FCWriteValues(&results, arguments->_items, arguments->_count);
  if (results.lost) [_link.notices noticeCopyOf:results.lost];
  // One request can hand its callback more objects than memory holds.
  if (callback.flags & FCFlagNatural) [_link.notices watchMemory];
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

- (void)answer:(FCMessage *)message {
  [_lanes lock];
  FCCall *call = NSMapGet(_waiting, FCKey(message.identifier));
  BOOL isWrite = message.type == FCMessageWrite;
  if (isWrite) {
    call.writes = message;
  } else if (call) {
    call.answer = message;
    NSMapRemove(_waiting, FCKey(message.identifier));
    [_lanes notify];
  }
  [_lanes unlock];
  if (!call || isWrite) [_callbacks unbind:message];
}

- (NSUInteger)backgroundDepthOf:(uint64_t)number {
  return number ? [(FCCall *)NSMapGet(_waiting, FCKey(number)) backgroundDepth] : 0;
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
