#import "FCLink.h"

/** Holds objects until its turn in a lane. */
@interface FCDisposal : NSObject <FCTask> {
 @public
  NSMutableArray *_objects;
}
@end

@implementation FCDisposal

- (void)dealloc {
  [_objects release];
  [super dealloc];
}

- (void)perform {
  [_objects removeAllObjects];
}

@end

@implementation FCLink

- (instancetype)initWithExecutor:(FCExecutor *)executor channel:(id<FCChannel>)channel {
  if ((self = [super init])) {
    FCLimits limits = executor->_members->_limits;
    _executor = [executor retain];
    _lanes = [FCLanes new];
    _outbox = [[FCOutbox alloc] initWithChannel:channel mostBytesFromMain:[executor backlogBytes]];
    _handles = [[FCHandles alloc] initWithLimit:limits.handles];
    _messageBytes = limits.messageBytes;
    _depth = limits.depth;
    _mainThreadWaitNanoseconds = executor->_mainThreadWaitNanoseconds;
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

- (NSArray *)write:(const id *)values count:(NSUInteger)count to:(FCMessageWriter *)writer {
  return FCWriteValues(writer, values, count, _handles, _executor->_members->_policy, _depth);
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
    disposal->_objects = [[_handles freeHandles:handles] mutableCopy];
  }
  if ([disposal->_objects count] == 0) return;
  [_lanes lock];
  [_lanes post:disposal to:FCLaneOwn];
  [_lanes unlock];
}

- (uint64_t)deadlineOfWait {
  return [FC_CLASS(NSThread) isMainThread] ? FCNanoseconds() + _mainThreadWaitNanoseconds : 0;
}

@end
