#import <Foundation/Foundation.h>

#if TARGET_OS_OSX
#import <FlutterMacOS/FlutterMacOS.h>
#else
#import <Flutter/Flutter.h>
#endif

/** Serves the app's shared executor to one Flutter engine. Flutter registers it. */
@interface FarcallPlugin : NSObject <FlutterPlugin> {
 @private
  id _messenger;
  id _relays;
  id _delegate;
}
@end
