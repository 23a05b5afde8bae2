#import "FCLink.h"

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
            handles = _handles, backlogBytes = _backlogBytes, messageBytes = _messageBytes,
            mainThreadWaitNanoseconds = _mainThreadWaitNanoseconds;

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
  [super dealloc];
}

- (void)limitMessageBytes:(uint64_t)messageBytes depth:(uint64_t)depth {
  _messageBytes = (NSUInteger)MIN(_messageBytes, messageBytes);
  _depth = (NSUInteger)MIN(_depth, depth);
}

- (id)exposedObjectNamed:(NSString *)name {
  return [_executor exposedObjectNamed:name];
}

- (NSArray *)write:(const id *)values count:(NSUInteger)count to:(FCMessageWriter *)writer {
  return FCWriteValues(writer, values, count, _handles, _policy, _depth);
}

- (FCMessageWriter *)resultOf:(uint64_t)request value:(id)value {
  FCMessageWriter *writer = [FC_CLASS(FCMessageWriter) message:FCMessageResult
                                                            id:request
                                                          more:1
                                                         limit:_messageBytes];
  [self write:&value count:1 to:writer];
  return writer;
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
