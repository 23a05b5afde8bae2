#import "FCAllocation.h"

#import "../platform/FCRuntime.h"
#import "../wire/FCFailure.h"

@implementation FCAllocation

+ (instancetype)allocationOfClass:(Class)cls {
  FCAllocation *allocation = [[self new] autorelease];
  allocation->_class = cls;
  return allocation;
}

- (void)dealloc {
  [_object release];
  [super dealloc];
}

- (id)uninitializedObject {
  if (!_object) _object = [_class alloc];
  return _object;
}

- (id)spend {
  id object = _object ?: [_class alloc];
  _object = nil;
  _isSpent = YES;
  return object;
}

- (void)become:(id)object {
  _object = [object retain];
}

- (id)initializedObject {
  if (_isSpent && _object) return _object;
  FCFail(FCBadArgument,
         _isSpent
             ? @"The result of [%s alloc] was consumed by its initialiser. Use what the "
               @"initialiser returned"
             : @"The result of [%s alloc] has not been initialised. Send it an init selector first",
         class_getName(_class));
}

@end
