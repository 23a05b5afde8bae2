#import "FCFrameTransport.h"

#import <fcntl.h>
#import <poll.h>
#import <sys/socket.h>
#import <unistd.h>

#import "../../platform/FCRuntime.h"
#import "../../platform/FCSockets.h"
#import "../../platform/FCThreads.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCMessageWriter.h"

enum { FCPrefixBytes = 4, FCMessagesPerWrite = 128 };

static const NSUInteger FCSmallestBuffer = 64 << 10;

/** A buffer that one large message grew beyond this is given back. */
static const NSUInteger FCLargestIdleBuffer = 4 << 20;

static const uint64_t FCWatchNanoseconds = 100000;

static const NSUInteger FCLongestRest = 255;

static const int FCLingerMilliseconds = 1000;

BOOL FCOpenWakeUpPipe(int ends[2]) {
  ends[0] = ends[1] = -1;
  if (pipe(ends) != 0) return NO;
  for (int i = 0; i < 2; i++) {
    fcntl(ends[i], F_SETFL, O_NONBLOCK);
    fcntl(ends[i], F_SETFD, FD_CLOEXEC);
  }
  return YES;
}

@implementation FCFrameTransport

- (instancetype)initWithInput:(int)input output:(int)output {
  if (!(self = [super init])) return nil;
  _input = input;
  _output = output;
  fcntl(input, F_SETFD, FD_CLOEXEC);
  fcntl(output, F_SETFD, FD_CLOEXEC);
  // With one processor, watching would only keep the client from running.
  _watchNanoseconds = sysconf(_SC_NPROCESSORS_ONLN) > 1 ? FCWatchNanoseconds : 0;
  _isSocket = FCIsSocket(output);
  _isClosed = _isSocket && !FCPrepareSocket(output);
  if (FCOpenWakeUpPipe(_wakeUp)) return self;
  [self release];
  return nil;
}

- (void)dealloc {
  // Only now can no thread be using a number that the system would hand out again.
  close(_input);
  if (_output != _input) close(_output);
  close(_wakeUp[0]);
  close(_wakeUp[1]);
  free(_buffer);
  [super dealloc];
}

/** Moves what is unread to the front. The buffer grows with what arrives, never with what is
 * claimed. */
- (BOOL)makeRoom {
  if (_start > 0) memmove(_buffer, _buffer + _start, _end - _start);
  _end -= _start;
  _start = 0;
  NSUInteger capacity = _end == _capacity ? MAX(2 * _capacity, FCSmallestBuffer) : _capacity;
  if (capacity > FCLargestIdleBuffer && _end < FCSmallestBuffer) capacity = FCSmallestBuffer;
  uint8_t *buffer = capacity == _capacity ? _buffer : realloc(_buffer, capacity);
  if (!buffer) return NO;
  _buffer = buffer;
  _capacity = capacity;
  return YES;
}

/**
 * Going to sleep and being woken takes longer than a small request does. So if the last input came
 * within moments, this watches for the next before it sleeps. On a busy machine that can keep the
 * client itself from running, so each watch in vain doubles the polls that go without one.
 */
- (int)poll:(struct pollfd *)descriptors count:(nfds_t)count milliseconds:(int)milliseconds {
  uint64_t start = FCNanoseconds();
  int ready = 0;
  if (_rest > 0) {
    _rest--;
  } else if (_isBrisk) {
    BOOL isInTime = YES;
    while (ready == 0 && isInTime) {
      ready = poll(descriptors, count, 0);
      isInTime = FCNanoseconds() - start < _watchNanoseconds;
    }
    _rest = isInTime ? 0 : _nextRest;
    _nextRest = isInTime ? _nextRest / 2 : MIN(2 * _nextRest + 1, FCLongestRest);
  }
  if (ready == 0) ready = poll(descriptors, count, milliseconds);
  // Longer than a watch, since after a sleep it includes the time to wake.
  _isBrisk = FCNanoseconds() - start < 3 * _watchNanoseconds;
  return ready;
}

- (BOOL)awaitInputUpTo:(NSUInteger)limit milliseconds:(int)milliseconds {
  if (_isClosed) return NO;
  if (![self makeRoom]) FCFail(FCLimitExceeded, @"There is no memory for the message");
  struct pollfd ready[] = {{.fd = _input, .events = POLLIN}, {.fd = _wakeUp[0], .events = POLLIN}};
  if ([self poll:ready count:2 milliseconds:milliseconds] < 0) return errno == EINTR;
  char wakeUps[64];
  if (ready[1].revents && read(_wakeUp[0], wakeUps, sizeof wakeUps) > 0) return !_isClosed;
  if (!ready[0].revents) return YES;
  ssize_t count = read(_input, _buffer + _end, MIN(_capacity, limit + FCPrefixBytes) - _end);
  if (count <= 0) return count < 0 && (errno == EINTR || errno == EAGAIN);
  _end += (NSUInteger)count;
  return YES;
}

- (NSData *)takeMessageUpTo:(NSUInteger)limit {
  if (_end - _start < FCPrefixBytes) return nil;
  uint8_t *at = _buffer + _start;
  NSUInteger length =
      (NSUInteger)at[0] << 24 | (NSUInteger)at[1] << 16 | (NSUInteger)at[2] << 8 | at[3];
  if (length > limit) {
    BOOL isText = isupper(at[0]) && isupper(at[1]) && isupper(at[2]);
    FCFail(FCLimitExceeded, @"A message of %lu bytes is over the limit of %lu%s",
           (unsigned long)length, (unsigned long)limit,
           isText ? ". It looks like HTTP, but this is a farcall executor; browsers go through "
                    "farcall gateway"
                  : "");
  }
  if (_end - _start - FCPrefixBytes < length) return nil;
  _start += FCPrefixBytes + length;
  return [FC_CLASS(NSData) dataWithBytesNoCopy:at + FCPrefixBytes length:length freeWhenDone:NO];
}

- (void)wake {
  // A full pipe has a wake-up in it already.
  __attribute__((unused)) ssize_t written = write(_wakeUp[1], "", 1);
}

- (void)writeParts:(struct iovec *)parts count:(int)count {
  while (count > 0 && !_isClosed) {
    ssize_t written =
        _isSocket ? FCWriteToSocket(_output, parts, count) : writev(_output, parts, count);
    if (written < 0 && errno == EAGAIN) {
      poll(&(struct pollfd){.fd = _output, .events = POLLOUT}, 1, -1);
    } else if (written < 0 && errno != EINTR) {
      [self close];
    }
    for (; count > 0 && written >= (ssize_t)parts->iov_len; count--)
      written -= (ssize_t)parts++->iov_len;
    if (count > 0 && written > 0)
      *parts = (struct iovec){(char *)parts->iov_base + written, parts->iov_len - (size_t)written};
  }
}

- (void)write:(NSArray *)messages {
  uint32_t prefixes[FCMessagesPerWrite];
  struct iovec parts[2 * FCMessagesPerWrite];
  int count = 0;
  for (FCMessageWriter *message in messages) {
    prefixes[count] = __builtin_bswap32((uint32_t)[message length]);
    parts[2 * count] = (struct iovec){&prefixes[count], FCPrefixBytes};
    parts[2 * count + 1] = (struct iovec){(void *)[message bytes], [message length]};
    if (++count < FCMessagesPerWrite) continue;
    [self writeParts:parts count:2 * count];
    count = 0;
  }
  [self writeParts:parts count:2 * count];
}

- (void)close {
  _isClosed = YES;
  if (_isSocket) shutdown(_output, SHUT_WR);
  [self wake];
}

/** Closing a socket with unread input resets it, and the client would lose the error that says why.
 */
- (void)finish {
  if (_input != _output) return;
  uint64_t deadline = FCNanoseconds() + FCLingerMilliseconds * 1000000ull;
  char discarded[4096];
  struct pollfd ready = {.fd = _input, .events = POLLIN};
  while (FCNanoseconds() < deadline && poll(&ready, 1, FCLingerMilliseconds / 10) > 0) {
    if (read(_input, discarded, sizeof discarded) <= 0) return;
  }
}

@end
