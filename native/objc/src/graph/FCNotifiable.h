#import "../wire/FCValue.h"

/** A callable that NOTIFY can reach: a client's function, an emitter or a completion. */
@protocol FCNotifiable
/** Takes a LIST of arguments, and does not wait for the client. */
- (void)notifyWith:(FCValue *)arguments;
@end
