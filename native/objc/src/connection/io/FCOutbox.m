#import "FCOutbox.h"

#import "../../platform/FCRuntime.h"
#import "../../platform/FCThreads.h"

@implementation FCOutbox

- (instancetype)initWithTransport:(id<FCTransport>)transport mostBytesFromMain:(NSUInteger)most {
  if ((self = [super init])) {
    _transport = [transport retain];
    _monitor = [NSCondition new];
    _writing = [NSLock new];
    _pending = [NSMutableArray new];
    _spare = [NSMutableArray new];
    _mostBytesFromMain = most;
  }
  return self;
}

- (void)dealloc {
  [_transport release];
  [_monitor release];
  [_writing release];
  [_pending release];
  [_spare release];
  [super dealloc];
}

- (void)put:(FCMessageWriter *)message {
  BOOL isMain = [FC_CLASS(NSThread) isMainThread];
  [_monitor lock];
  if (isMain) _bytesFromMain += [message length];
  BOOL overflows = _bytesFromMain > _mostBytesFromMain;
  if (!_isClosed) [_pending addObject:message];
  [_monitor unlock];
  if (overflows) [self close];
}

- (void)flush {
  BOOL isMain = [FC_CLASS(NSThread) isMainThread];
  [_monitor lock];
  BOOL isEmpty = [_pending count] == 0;
  if (isMain && !isEmpty) {
    if (!_hasCourier) FCStartThread(@"farcall courier", self, @selector(carry));
    _hasCourier = YES;
    [_monitor signal];
  }
  [_monitor unlock];
  if (isMain || isEmpty) return;

  [_writing lock];
  [_monitor lock];
  NSMutableArray *batch = _pending;
  _pending = _spare;
  _spare = batch;
  NSUInteger fromMain = _bytesFromMain;
  [_monitor unlock];
  [_transport write:batch];
  [batch removeAllObjects];
  if (fromMain > 0) {
    [_monitor lock];
    _bytesFromMain -= fromMain;
    [_monitor unlock];
  }
  [_writing unlock];
}

/** The thread that flushes for the main one. */
- (void)carry {
  for (BOOL isOpen = YES; isOpen;) {
    @autoreleasepool {
      [_monitor lock];
      while (!_isClosed && [_pending count] == 0) [_monitor wait];
      isOpen = !_isClosed;
      [_monitor unlock];
      [self flush];
    }
  }
}

- (void)send:(FCMessageWriter *)message {
  [self put:message];
  [self flush];
}

- (void)close {
  [_monitor lock];
  _isClosed = YES;
  [_pending removeAllObjects];
  [_monitor signal];
  [_monitor unlock];
  [_transport close];
}

@end
