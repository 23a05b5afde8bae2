#import "../../graph/FCNotifiable.h"
#import "../../reflect/convert/FCCallable.h"

@protocol FCEventSink <NSObject>
/** Takes one event. Returns NO once the stream wants no more. */
- (BOOL)emit:(id)event;
@end

/** What an emitter's delegate takes from the executor's own sources. */
@protocol FCEventReceiver <NSObject>
/** Emits the event as it is, and not as a method with arguments. */
- (void)farcallEmit:(id)event;
@end

/** The block or delegate that feeds a stream, which is its owner. */
@interface FCEmitter : FCCallable <FCNotifiable>
@end

/** A notification as the map that an event has for it. Any other value as it is. */
id FCEventValue(id value);
