#import "Probe.h"

#import "Engine.h"

// Blocks are declared as `id`, since GNUstep cannot read a compiled block's type.
@implementation Probe

- (BOOL)isMain {
  return [NSThread isMainThread];
}

- (id)echo:(id)value {
  return value;
}

- (NSString *)secret {
  return @"secret";
}

- (id)apply:(id)function {
  return ((id(^)(id))function)(@"applied");
}

- (void)tell:(id)callback {
  ((void (^)(id))callback)(@"told");
}

- (void)listen:(id)listener {
  _listener = [listener copy];
}

- (void)fire:(id)event {
  _listener(event);
}

- (void)unlisten {
  Say(@"note \"unlistened\"");
}

@end
