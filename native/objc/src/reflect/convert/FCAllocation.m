#import "FCAllocation.h"

#import "../../platform/FCRuntime.h"
#import "../../wire/FCFailure.h"

@implementation FCAllocation

@synthesize allocatedClass = _allocatedClass, isSpent = _isSpent;

+ (instancetype)allocationOfClass:(Class)cls {
  FCAllocation *allocation = [[self new] autorelease];
  allocation->_allocatedClass = cls;
  return allocation;
}

- (void)dealloc {
  [_object release];
  [super dealloc];
}

- (id)uninitializedObject {
  if (!_object) _object = [_allocatedClass alloc];
  return _object;
}

- (void)sendInitializer:(id<FCInitializer>)method frame:(uint64_t *)frame result:(id *)result {
  id object = [self uninitializedObject];
  _object = nil;
  _isSpent = YES;
  // An initialiser that throws may or may not have released its receiver. A second reference
  // tells which. The system's classes are left alone: some free themselves whatever the count.
  id witness = [method isSystem] ? nil : [object retain];
  @try {
    [method sendTo:object frame:frame result:result];
  } @catch (id thrown) {
    if ([witness retainCount] == 2) [witness release];
    [witness release];
    @throw thrown;
  }
  if (*result == object) _object = [object retain];
  [witness release];
}

- (id)initializedObject {
  if (_isSpent && _object) return _object;
  FCFail(FCBadArgument,
         _isSpent
             ? @"The result of [%s alloc] was consumed by its initialiser. Use what the "
               @"initialiser returned"
             : @"The result of [%s alloc] has not been initialised. Send it an init selector first",
         class_getName(_allocatedClass));
}

@end
