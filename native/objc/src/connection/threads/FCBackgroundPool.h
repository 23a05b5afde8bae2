#import "../../platform/FCQueue.h"
#import "../../platform/FCThreads.h"

/** The threads of one connection's background lane. They start on demand and end when idle. */
@interface FCBackgroundPool : NSObject {
  NSCondition *_monitor;
  FCQueue *_tasks;
  NSUInteger _threads, _idle;
  BOOL _isClosed;
}

- (void)post:(id<FCTask>)task;

/** From now on a thread ends as soon as it has nothing to do. */
- (void)close;

@end
