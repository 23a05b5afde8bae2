#import "../include/Farcall/FCFarcall.h"
#import "connection/FCExecutor.h"

@interface FCFarcall ()
/** For the host, which serves it on pipes. */
- (FCExecutor *)executor;
@end
