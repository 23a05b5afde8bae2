#import "FCLanes.h"

#import <sys/time.h>

#import "../../platform/FCRuntime.h"

static const uint64_t FCStandbyTickNanoseconds = 1000000;

static _Thread_local uint64_t FCTokenOfThread;
static _Atomic uint64_t FCLastToken;

uint64_t FCTokenOfThisThread(void) {
  return FCTokenOfThread;
}

static void FCWaitFor(pthread_cond_t *condition, pthread_mutex_t *mutex, uint64_t nanoseconds) {
  struct timeval now;
  gettimeofday(&now, NULL);
  nanoseconds += (uint64_t)now.tv_usec * 1000;
  struct timespec until = {now.tv_sec + (time_t)(nanoseconds / 1000000000),
                           (long)(nanoseconds % 1000000000)};
  pthread_cond_timedwait(condition, mutex, &until);
}

@implementation FCLanes

- (instancetype)init {
  if ((self = [super init])) {
    pthread_mutex_init(&_mutex, NULL);
    pthread_cond_init(&_changed, NULL);
    pthread_cond_init(&_standbyAlarm, NULL);
    _own = [FCQueue new];
    _resumed = [FCQueue new];
    _main = [FCQueue new];
    _pools = [NSMutableArray new];
    _owner = ++FCLastToken;
  }
  return self;
}

- (void)dealloc {
  pthread_mutex_destroy(&_mutex);
  pthread_cond_destroy(&_changed);
  pthread_cond_destroy(&_standbyAlarm);
  [_input release];
  [_own release];
  [_resumed release];
  [_main release];
  [_pools release];
  [super dealloc];
}

- (void)lock {
  pthread_mutex_lock(&_mutex);
}

- (void)unlock {
  pthread_mutex_unlock(&_mutex);
}

- (void)adoptThreadToRead:(id<FCInput>)input {
  FCTokenOfThread = _owner;
  _input = [input retain];
  _turns = 1;
  FCStartThread(@"farcall standby", self, @selector(standBy));
}

- (BOOL)isOwnThread {
  return FCTokenOfThread == _owner;
}

- (uint64_t)ownToken {
  return _owner;
}

- (void)replaceOwnThread {
  if (_reader == FCReaderOwn || _inputHasEnded || _successor) return;
  FCStartThread(@"farcall", self, @selector(takeOver));
  _owner = ++FCLastToken;
  _successor = [_input retain];
}

- (void)takeOver {
  [self lock];
  FCTokenOfThread = _owner;
  id<FCInput> input = _successor;
  _successor = nil;
  [self unlock];
  [input serveOwnLane];
  [input release];
}

- (BOOL)inputHasEnded {
  return _inputHasEnded;
}

- (FCQueue *)ownQueue {
  return _own;
}

- (FCQueue *)resumedQueue {
  return _resumed;
}

- (void)post:(id<FCTask>)task to:(FCLane)lane {
  [lane == FCLaneOwn ? _own : _main put:task];
  if (lane == FCLaneOwn) return [self notify];
  pthread_cond_broadcast(&_changed);
  [self performSelectorOnMainThread:@selector(serveMain) withObject:nil waitUntilDone:NO];
}

- (void)post:(id<FCTask>)task atDepth:(NSUInteger)depth {
  while ([_pools count] < depth) [_pools addObject:[[FCBackgroundPool new] autorelease]];
  [(FCBackgroundPool *)[_pools objectAtIndex:depth - 1] post:task];
}

- (void)serveMain {
  [self lock];
  id<FCTask> task = [_main take];  // Nil if the main thread ran it while it waited for a call.
  [self unlock];
  FCPerform(task);
}

- (void)wakeReader {
  if (!_readerIsWoken) [_input wakeReader];
  _readerIsWoken = YES;
}

- (void)notify {
  pthread_cond_broadcast(&_changed);
  if (_reader == FCReaderOwn && FCTokenOfThread != _owner) [self wakeReader];
}

- (BOOL)willFlushSoon {
  return FCTokenOfThread == _owner && _reader == FCReaderNone && [_own count] > 0;
}

- (void)readAs:(FCReader)reader {
  _reader = reader;
  [self unlock];
  BOOL isOpen = [_input readInput];
  [self lock];
  _reader = FCReaderNone;
  if (isOpen) return;
  _inputHasEnded = YES;
  for (FCBackgroundPool *pool in _pools) [pool close];
  [_input release];  // The own thread still holds it.
  _input = nil;
  pthread_cond_broadcast(&_changed);
  pthread_cond_signal(&_standbyAlarm);
}

- (BOOL)waitServing:(FCQueue *)tasks until:(uint64_t)deadline {
  uint64_t now = deadline ? FCNanoseconds() : 0;
  if (deadline && now >= deadline) return NO;
  BOOL isOwn = FCTokenOfThread == _owner;
  id<FCTask> task = [(tasks == _own && [_resumed count] > 0 ? _resumed : tasks) take];
  if (!task && !isOwn && [NSThread isMainThread]) task = [_main take];
  if (task) {
    [self unlock];
    FCPerform(task);
    [self lock];
  } else if (isOwn && _reader == FCReaderNone && !_inputHasEnded) {
    _turns++;
    _readerIsWoken = NO;
    [self readAs:FCReaderOwn];
    _turns++;
    if (_standbySleeps) pthread_cond_signal(&_standbyAlarm);
  } else {
    if (isOwn && _reader == FCReaderStandby) [self wakeReader];
    deadline ? FCWaitFor(&_changed, &_mutex, deadline - now)
             : (void)pthread_cond_wait(&_changed, &_mutex);
  }
  return YES;
}

- (void)standBy {
  [self lock];
  for (uint64_t seen = 0; !_inputHasEnded;) {
    if (seen != _turns) {
      seen = _turns;
      FCWaitFor(&_standbyAlarm, &_mutex, FCStandbyTickNanoseconds);
    } else if (_reader == FCReaderOwn) {
      // The connection is idle. Ticking would cost a phone its battery.
      _standbySleeps = YES;
      pthread_cond_wait(&_standbyAlarm, &_mutex);
      _standbySleeps = NO;
    } else {
      _readerIsWoken = NO;
      while (!_readerIsWoken && !_inputHasEnded) [self readAs:FCReaderStandby];
      pthread_cond_broadcast(&_changed);
      seen = 0;
    }
  }
  [self unlock];
}

@end
