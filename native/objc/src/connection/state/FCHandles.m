#import "FCHandles.h"

#import "../../wire/FCFailure.h"

// Objects leave the table through the pool, so that no dealloc runs under the lock.
@implementation FCHandles

- (instancetype)initWithLimit:(NSUInteger)limit {
  if ((self = [super init])) {
    _lock = [NSLock new];
    _objects = FCCreateIdTable();
    _limit = limit;
  }
  return self;
}

- (void)dealloc {
  [_lock release];
  [_objects release];
  [super dealloc];
}

- (NSUInteger)count {
  [_lock lock];
  NSUInteger count = NSCountMapTable(_objects);
  [_lock unlock];
  return count;
}

- (uint64_t)issueHandleFor:(id)object {
  [_lock lock];
  BOOL isClosed = _isClosed;
  uint64_t handle = !isClosed && NSCountMapTable(_objects) < _limit ? ++_lastHandle : 0;
  if (handle) NSMapInsert(_objects, FCKey(handle), object);
  [_lock unlock];
  if (handle) return handle;
  if (isClosed) FCFail(FCDisconnected, @"The connection has ended");
  FCFail(FCLimitExceeded, @"The connection holds %lu handles, which is the limit. Release some",
         (unsigned long)_limit);
}

- (id)objectForHandle:(uint64_t)handle {
  [_lock lock];
  id object = [(id)NSMapGet(_objects, FCKey(handle)) retain];
  [_lock unlock];
  return [object autorelease];
}

- (NSArray *)freeHandles:(NSArray *)handles {
  if ([handles count] == 0) return nil;
  NSMutableArray *objects = [NSMutableArray array];
  [_lock lock];
  for (NSNumber *handle in handles) {
    uint64_t number = [handle unsignedLongLongValue];
    id object = number > 0 && number <= _lastHandle ? NSMapGet(_objects, FCKey(number)) : nil;
    if (!object) continue;
    [objects addObject:object];
    NSMapRemove(_objects, FCKey(number));
  }
  [_lock unlock];
  return objects;
}

- (void)close {
  [_lock lock];
  _isClosed = YES;
  [_objects autorelease];
  _objects = FCCreateIdTable();
  [_lock unlock];
}

@end
