#import "../../../include/Farcall/FCTransport.h"
#import "../../platform/FCQueue.h"
#import "FCTransportProtocol.h"

@class FCMessageTransport;

@protocol FCSender <NSObject>
/** Returns NO if the transport should close. */
- (BOOL)send:(NSData *)message from:(FCMessageTransport *)transport;
- (void)transportDidFinish:(FCMessageTransport *)transport;
@end

/** Messages that an app moves itself: in through `receive:`, and out through a sender. */
@interface FCMessageTransport : NSObject <FCTransport, FCReceiver> {
  NSCondition *_monitor;
  id<FCSender> _sender;
  FCQueue *_inbox;
  NSUInteger _waitingBytes, _mostWaitingBytes;
  BOOL _isWoken, _isClosed;
}

/** The transport closes if more than `most` bytes wait to be read. */
- (instancetype)initWithSender:(id<FCSender>)sender mostWaitingBytes:(NSUInteger)most;

@end
