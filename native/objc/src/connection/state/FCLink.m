#import "FCLink.h"

#import "../io/FCErrorMessage.h"

/** Holds objects until its turn in a lane. */
@interface FCDisposal : NSObject <FCTask> {
  NSMutableArray *_objects;
}
@property(nonatomic, retain) NSMutableArray *objects;
@end

@implementation FCDisposal

@synthesize objects = _objects;

- (void)dealloc {
  [_objects release];
  [super dealloc];
}

- (void)perform {
  [_objects removeAllObjects];
}

@end

@implementation FCLink

@synthesize members = _members, interceptors = _interceptors, lanes = _lanes, outbox = _outbox,
            handles = _handles, notices = _notices, scope = _scope, backlogBytes = _backlogBytes,
            messageBytes = _messageBytes, mainThreadWaitNanoseconds = _mainThreadWaitNanoseconds;

- (instancetype)initWithExecutor:(FCExecutorState *)executor transport:(id<FCTransport>)transport {
  if ((self = [super init])) {
    _executor = [executor retain];
    _members = executor.members;
    _interceptors = executor.interceptors;
    _policy = _members.policy;
    _backlogBytes = [executor backlogBytes];
    FCLimits limits = _members.limits;
    _lanes = [FCLanes new];
    _outbox = [[FCOutbox alloc] initWithTransport:transport mostBytesFromMain:_backlogBytes];
    _handles = [[FCHandles alloc] initWithLimit:limits.handles];
    _types = [[FCTypes alloc] initWithOutbox:_outbox];
    _notices = [[FCNotices alloc] initWithOutbox:_outbox];
    _scope = [[FCScope scopeWithMembers:_members exposed:executor] retain];
    _messageBytes = limits.messageBytes;
    _depth = limits.depth;
    _mainThreadWaitNanoseconds = executor.mainThreadWaitNanoseconds;
  }
  return self;
}

- (void)dealloc {
  [_executor release];
  [_lanes release];
  [_outbox release];
  [_handles release];
  [_types release];
  [_notices release];
  [_scope release];
  [super dealloc];
}

- (void)limitMessageBytes:(uint64_t)messageBytes depth:(uint64_t)depth {
  _messageBytes = (NSUInteger)MIN(_messageBytes, messageBytes);
  _depth = (NSUInteger)MIN(_depth, depth);
}

- (FCResults)resultsWith:(FCFlags)flags to:(FCMessageWriter *)writer {
  return (FCResults){.writer = writer,
                     .handles = _handles,
                     .types = _types,
                     .policy = _policy,
                     .depthLimit = _depth,
                     .flags = flags};
}

- (FCMessageWriter *)resultOf:(FCMessage *)request value:(id)value {
  FCMessageWriter *writer = [FC_CLASS(FCMessageWriter) message:FCMessageResult
                                                            id:request.identifier
                                                          more:1
                                                         limit:_messageBytes];
  FCResults results = [self resultsWith:request.flags to:writer];
  // A query's answer is the executor's own data.
  if (request.type == FCMessageQuery) results.policy = nil;
  FCWriteValues(&results, &value, 1);
  return writer;
}

- (FCMessageWriter *)errorOf:(FCMessage *)request failure:(FCFailure *)failure {
  FCResults results = [self resultsWith:request.flags to:nil];
  return FCErrorMessage(request.identifier, failure, _messageBytes,
                        request.flags & FCFlagThrown ? &results : NULL);
}

- (void)free:(NSArray *)handles {
  FCDisposal *disposal = [[FCDisposal new] autorelease];
  @autoreleasepool {
    disposal.objects = [[[_handles freeHandles:handles] mutableCopy] autorelease];
  }
  if ([disposal.objects count] == 0) return;
  [_lanes lock];
  [_lanes post:disposal to:FCLaneOwn];
  [_lanes unlock];
}

- (uint64_t)deadlineOfWait {
  return [FC_CLASS(NSThread) isMainThread] ? FCNanoseconds() + _mainThreadWaitNanoseconds : 0;
}

@end
