#import "FCThreads.h"

#import <time.h>

#import "FCPlatform.h"

static const NSUInteger FCThreadStackBytes = 16 << 20;

/** Left for the native code that runs at the deepest point, and for unwinding from there. */
static const uintptr_t FCStackReserveBytes = 128 << 10;

/** Each has a few autorelease pools open, and GNUstep raises when a thread has 10,000. */
static const NSUInteger FCMostNestedTasks = 2000;

static _Thread_local NSUInteger FCNestedTasks;

void FCPerform(id<FCTask> task) {
  @autoreleasepool {
    FCNestedTasks++;
    [task perform];
    [task release];
    FCNestedTasks--;
  }
}

void FCStartThread(NSString *name, id target, SEL selector) {
  NSThread *thread = [[[NSThread alloc] initWithTarget:target selector:selector
                                                object:nil] autorelease];
  [thread setName:name];
  [thread setStackSize:FCThreadStackBytes];
  [thread start];
}

BOOL FCStackIsLow(void) {
  static _Thread_local uintptr_t floor;
  if (!floor) floor = FCStackLimit() + FCStackReserveBytes;
  return (uintptr_t)__builtin_frame_address(0) < floor || FCNestedTasks > FCMostNestedTasks;
}

uint64_t FCNanoseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec;
}
