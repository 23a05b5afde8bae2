#import <Foundation/Foundation.h>

/** What WELCOME lists: the parts of the protocol that a client may use only if they are named. */
static inline NSArray *FCFeatures(void) {
  return @[
    @"buffers",
    @"exceptions",
    @"live",
    @"elements",
    @"references",
    @"abandon",
    @"recorded",
    @"observe",
    @"signatures",
    @"subclasses",
    @"pointers",
    @"details",
  ];
}
