#import <Foundation/Foundation.h>

/** The app's own native code. */
@interface Probe : NSObject {
 @public
  void (^_listener)(id);
}
@end
