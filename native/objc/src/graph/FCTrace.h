#import "../reflect/members/FCMethod.h"
#import "../wire/FCMessageWriter.h"

typedef struct {
  FCMethod *method;
  NSString *type;
  uint64_t nanoseconds, runs;
} FCTraceEntry;

/** What each step of a run chose, gave and took. */
@interface FCTrace : NSObject {
  FCTraceEntry *_entries;
  NSUInteger _count;
  /** A recorded function adds to it from whichever thread calls. */
  NSLock *_lock;
  _Atomic BOOL _isClosed;
}

- (instancetype)initWithSteps:(NSUInteger)count;

/** `type` is nil for a step that failed or parked. `runs` is 0 when a parked step goes on. */
- (void)record:(NSUInteger)step
         method:(FCMethod *)method
           type:(NSString *)type
    nanoseconds:(uint64_t)nanoseconds
           runs:(uint64_t)runs;

/** Whether its message has yet to be made. */
- (BOOL)isOpen;

/** Closes it, and gives the TRACE message, with as many entries as fit. */
- (FCMessageWriter *)messageFor:(uint64_t)request limit:(NSUInteger)limit;

@end
