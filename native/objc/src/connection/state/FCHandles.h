#import "../../platform/FCIdTable.h"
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
