#import "../include/Farcall/FCOptions.h"

@implementation FCOptions

@synthesize limits = _limits, policy = _policy, interceptors = _interceptors,
            mainThreadWait = _mainThreadWait;

- (instancetype)init {
  if ((self = [super init])) {
    _limits = FCDefaultLimits;
    _interceptors = [NSArray new];
    _mainThreadWait = 2;
  }
  return self;
}

- (void)dealloc {
  [_policy release];
  [_interceptors release];
  [super dealloc];
}

@end
