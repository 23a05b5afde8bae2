#import "../include/Farcall/FCFarcall.h"
#import "connection/state/FCExecutorState.h"

@interface FCFarcall ()
/** For the host, which serves it on pipes. */
- (FCExecutorState *)executor;
@end
