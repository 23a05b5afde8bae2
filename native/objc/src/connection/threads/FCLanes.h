#import <pthread.h>

#import "../../wire/FCProtocol.h"
#import "FCBackgroundPool.h"

/** The connection, as the thread that reads for it sees it. */
@protocol FCInput <NSObject>
/** Flushes, waits for input and dispatches what has come. Returns NO once the input has ended. */
- (BOOL)readInput;
/** Makes `readInput` return soon. */
- (void)wakeReader;
@end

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
  FCQueue *_own, *_resumed, *_main;
  FCBackgroundPool *_pool;
  FCReader _reader;
  /** Counts the times that the own thread began or ceased to read. */
  uint64_t _turns;
  BOOL _standbySleeps, _readerIsWoken, _inputHasEnded;
}

/** Makes this thread the connection's own, and starts the standby. */
- (void)adoptThreadToRead:(id<FCInput>)input;

- (BOOL)isOwnThread;

// The rest need the lock.

- (BOOL)inputHasEnded;

/** The queue of lane 0. */
- (FCQueue *)ownQueue;

/** The runs of lane 0 whose future is done. Whoever serves that lane takes these first. */
- (FCQueue *)resumedQueue;

- (void)post:(id<FCTask>)task to:(FCLane)lane;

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
