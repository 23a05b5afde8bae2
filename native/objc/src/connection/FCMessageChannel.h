#import "../../include/Farcall/FCTransport.h"
#import "FCChannel.h"
#import "FCQueue.h"

/** Messages that an app moves itself: in through `receive:`, and out through its sink. */
@interface FCMessageChannel : NSObject <FCChannel, FCReceiver> {
  NSCondition *_monitor;
  id<FCSink> _sink;
  FCQueue *_inbox;
  NSUInteger _waitingBytes, _mostWaitingBytes;
  BOOL _isWoken, _isClosed;
}

/** The channel closes if more than `most` bytes wait to be read. */
- (instancetype)initWithSink:(id<FCSink>)sink mostWaitingBytes:(NSUInteger)most;

@end
