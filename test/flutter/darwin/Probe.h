#import <Foundation/Foundation.h>

/** The app's own native code. */
@interface Probe : NSObject {
  void (^_listener)(id);
}
/** Calls the block that the client last gave. */
- (void)fire:(id)event;
@end
