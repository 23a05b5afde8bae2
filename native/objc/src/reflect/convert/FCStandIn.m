#import "FCStandIn.h"

@implementation FCStandIn

- (id)value {
  [self doesNotRecognizeSelector:_cmd];
  return nil;
}

@end
