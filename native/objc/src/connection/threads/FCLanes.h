#import <pthread.h>

#import "../../wire/FCProtocol.h"
#import "FCBackgroundPool.h"

/** The connection, as the thread that reads for it sees it. */
@protocol FCInput <NSObject>
/** Flushes, waits for input and dispatches what has come. Returns NO once the input has ended. */
- (BOOL)readInput;
/** Makes `readInput` return soon. */
- (void)wakeReader;
/** The own thread's work. It returns early if that thread is replaced. */
- (void)serveOwnLane;
@end

/** How many background requests may wait for one another through callbacks. */
static const NSUInteger FCMostNestedBackgroundRequests = 256;

/** Tells a connection's own thread from every other, and is never used again. 0 for most threads.
 */
uint64_t FCTokenOfThisThread(void);

typedef NS_ENUM(NSUInteger, FCReader) { FCReaderNone, FCReaderOwn, FCReaderStandby };

/**
 * The threads of one connection, and the one lock under which they wait.
 *
 * The connection's own thread reads whenever it has nothing to run, so a request is read, run and
 * answered with no hand-off. When it stays away for a millisecond or two, a standby thread reads in
 * its place until it is back, so CANCEL, RETURN, PULL and the end of input are always seen.
 */
@interface FCLanes : NSObject <NSLocking> {
  pthread_mutex_t _mutex;
  pthread_cond_t _changed, _standbyAlarm;
  id<FCInput> _input;
  /** The input, for a new own thread that has yet to start. */
  id<FCInput> _successor;
  FCQueue *_own, *_resumed, *_main;
  /** One pool for each depth of nesting, so that no request queues behind one that waits for it. */
  NSMutableArray *_pools;
  _Atomic uint64_t _owner;
  FCReader _reader;
  /** Counts the times that the own thread began or ceased to read. */
  uint64_t _turns;
  BOOL _standbySleeps, _readerIsWoken, _inputHasEnded;
}

/** Makes this thread the connection's own, and starts the standby. */
- (void)adoptThreadToRead:(id<FCInput>)input;

- (BOOL)isOwnThread;

- (uint64_t)ownToken;

// The rest need the lock.

- (BOOL)inputHasEnded;

/** The queue of lane 0. */
- (FCQueue *)ownQueue;

/** The runs of lane 0 whose future is done. Whoever serves that lane takes these first. */
- (FCQueue *)resumedQueue;

/** For lane 0 or 1. */
- (void)post:(id<FCTask>)task to:(FCLane)lane;

/** For the background lane. A request that no other waits for has depth 1. */
- (void)post:(id<FCTask>)task atDepth:(NSUInteger)depth;

/** Gives lane 0 a new thread, unless its own is reading, and so is not stuck. */
- (void)replaceOwnThread;

/** Tells every waiting thread to look at its condition again. */
- (void)notify;

/**
 * One turn of a wait: runs one of `tasks`, reads, or sleeps until notified. The main thread also
 * runs its lane. The lock is released meanwhile.
 * @param deadline From FCNanoseconds, or 0 for none.
 * @return NO if the deadline has passed.
 */
- (BOOL)waitServing:(FCQueue *)tasks until:(uint64_t)deadline;

/** Whether this thread has more requests to run, and it or the standby will flush soon in any case.
 */
- (BOOL)willFlushSoon;

@end
