#import "FCTransportProtocol.h"

/** Messages on a byte stream, each after its 4-byte length. */
@interface FCFrameTransport : NSObject <FCTransport> {
  int _input, _output, _wakeUp[2];
  BOOL _isSocket;
  _Atomic BOOL _isClosed;
  uint8_t *_buffer;
  NSUInteger _start, _end, _capacity;
  uint64_t _watchNanoseconds;
  BOOL _isBrisk;
  /** The polls that go without a watch from now on, and after the next watch in vain. */
  NSUInteger _rest, _nextRest;
}

/** Takes over the descriptors, which may be the same one. Returns nil if no more can be opened. */
- (instancetype)initWithInput:(int)input output:(int)output;

@end

/** Opens a pipe that never blocks and that child processes do not inherit. */
BOOL FCOpenWakeUpPipe(int ends[2]);
