#import "../graph/FCRun.h"
#import "FCCalls.h"
#import "FCStream.h"

@class FCRequests;

/** One RUN or STREAM, from its arrival to its reply. It is a task each time that it can go on. */
@interface FCRequest : NSObject <FCTask, FCRunner, FCCallingRequest> {
 @public
  FCMessage *_message;
  FCStream *_stream;
 @private
  FCRequests *_requests;
  FCLink *_link;
  FCRun *_run;
  FCExchange *_exchange;
  /** What an interceptor gave in place of a run. */
  id _answer;
  _Atomic BOOL _isCancelled, _isUnsubscribing;
  BOOL _isListening;
  // The lanes' lock guards these.
  BOOL _isParked, _isSignalled;
}

- (instancetype)initWithMessage:(FCMessage *)message in:(FCRequests *)requests;

- (void)cancel;

@end
