#import "../reflect/convert/FCCallable.h"
#import "FCNotifiable.h"

@protocol FCWaiter <NSObject>
/** What was waited for may have happened. Any thread may send this. */
- (void)signal;
@end

/** A one-shot callback that is also a future. */
@interface FCCompletion : FCCallable <FCNotifiable> {
  NSLock *_lock;
  BOOL _isSettled;
  id _outcome, _error;
  NSMutableArray *_waiters;
}

/** Returns NO, and signals `waiter` later, if there is no outcome yet. Throws a failed outcome. */
- (BOOL)getOutcome:(id *)outcome orSignal:(id<FCWaiter>)waiter;

- (void)forget:(id<FCWaiter>)waiter;

@end
