#import "FCBackgroundPool.h"

static const NSUInteger FCMostPoolThreads = 64;
static const NSTimeInterval FCPoolIdleSeconds = 10;

@implementation FCBackgroundPool

- (instancetype)init {
  if ((self = [super init])) {
    _monitor = [NSCondition new];
    _tasks = [FCQueue new];
  }
  return self;
}

- (void)dealloc {
  [_monitor release];
  [_tasks release];
  [super dealloc];
}

- (void)post:(id<FCTask>)task {
  [_monitor lock];
  [_tasks put:task];
  if ([_tasks count] > _idle && _threads < FCMostPoolThreads) {
    _threads++;
    FCStartThread(@"farcall pool", self, @selector(work));
  }
  [_monitor signal];
  [_monitor unlock];
}

- (id<FCTask>)nextTask NS_RETURNS_RETAINED {
  [_monitor lock];
  @autoreleasepool {
    NSDate *deadline = [NSDate dateWithTimeIntervalSinceNow:FCPoolIdleSeconds];
    _idle++;
    while ([_tasks count] == 0 && !_isClosed && [_monitor waitUntilDate:deadline]) continue;
    _idle--;
  }
  id<FCTask> task = [_tasks take];
  if (!task) _threads--;
  [_monitor unlock];
  return task;
}

- (void)work {
  for (id<FCTask> task; (task = [self nextTask]);) FCPerform(task);
}

- (void)close {
  [_monitor lock];
  _isClosed = YES;
  [_monitor broadcast];
  [_monitor unlock];
}

@end
