#import "FCStandIn.h"

#import "../../platform/FCRuntime.h"

id FCValueNow(id value) {
  return FC_IS(value, FCStandIn) ? [(FCStandIn *)value value] : value;
}

@implementation FCStandIn

- (id)value {
  [self doesNotRecognizeSelector:_cmd];
  return nil;
}

@end
