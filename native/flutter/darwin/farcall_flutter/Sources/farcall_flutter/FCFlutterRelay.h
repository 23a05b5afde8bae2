#import "../../../../../objc/include/Farcall/FCFarcall.h"
#import "include/farcall_flutter/FarcallPlugin.h"

static NSString *const FCFlutterChannel = @"dev.farcall";

/** What begins each message. See "On the channel" in docs/flutter.md. */
typedef uint64_t FCFlutterTag;

/** The tag that ends every connection. */
static const FCFlutterTag FCFlutterRestart = 0;

/** Moves bytes between Flutter's channel and one connection. The executor keeps it until closed. */
@interface FCFlutterRelay : NSObject <FCSink, FCReceiver> {
 @private
  id<FlutterBinaryMessenger> _messenger;
  FCFlutterTag _tag;
  /** Nil once closed. */
  id<FCReceiver> _connection;
}

/** Connects to the shared executor, so the app can set that until Dart's first call. */
- (instancetype)initWithMessenger:(id<FlutterBinaryMessenger>)messenger tag:(FCFlutterTag)tag;

@end
