#import "../../include/Farcall/FCTransport.h"
#import "FCChannel.h"
#import "FCQueue.h"

@class FCMessageChannel;

@protocol FCSender <NSObject>
/** Returns NO if the channel should close. */
- (BOOL)send:(NSData *)message from:(FCMessageChannel *)channel;
- (void)channelDidFinish:(FCMessageChannel *)channel;
@end

/** Messages that an app moves itself: in through `receive:`, and out through a sender. */
@interface FCMessageChannel : NSObject <FCChannel, FCReceiver> {
  NSCondition *_monitor;
  id<FCSender> _sender;
  FCQueue *_inbox;
  NSUInteger _waitingBytes, _mostWaitingBytes;
  BOOL _isWoken, _isClosed;
}

/** The channel closes if more than `most` bytes wait to be read. */
- (instancetype)initWithSender:(id<FCSender>)sender mostWaitingBytes:(NSUInteger)most;

@end
