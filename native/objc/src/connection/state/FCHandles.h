#import "../../reflect/convert/FCResults.h"

/** The objects that one client holds handles to. Any thread may use it. */
@interface FCHandles : NSObject <FCHandleTable> {
  NSLock *_lock;
  NSMapTable *_objects;
  uint64_t _lastHandle;
  NSUInteger _limit;
  BOOL _isClosed;
}

@property(readonly) NSUInteger count;

- (instancetype)initWithLimit:(NSUInteger)limit;

/** Nil for an unknown handle. */
- (id)objectForHandle:(uint64_t)handle;

/** Frees every handle, and refuses new ones. */
- (void)close;

@end

/** A table from ids, which are never 0, to retained objects. Use NSMapGet and its kin with it. */
NSMapTable *FCCreateIdTable(void) NS_RETURNS_RETAINED;

static inline void *FCKey(uint64_t identifier) {
  return (void *)(uintptr_t)identifier;
}
