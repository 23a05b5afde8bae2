#import "../../graph/FCRun.h"
#import "FCLink.h"

/** Sends the KEPT messages of one request. Any thread may use it, while another runs the steps. */
@interface FCKeeper : NSObject {
  FCLink *_link;
  FCMessage *_message;
  NSLock *_lock;
  FCRun *_run;
  /** Every slot before this one has been sent. */
  NSUInteger _nextSlot;
  BOOL _hasSent;
  FCFailure *_failure;
}

/** `run` is nil if an interceptor answered. */
- (instancetype)initWithMessage:(FCMessage *)message run:(FCRun *)run link:(FCLink *)link;

/** Queues the handles of the steps that have completed since the last time, if there are any. */
- (void)sendReady;

/** Queues the rest, and lets go of the run. Returns why some could not be sent, or nil. */
- (FCFailure *)finish;

@end
