#import "../../reflect/convert/FCResults.h"
#import "../io/FCOutbox.h"

/** The types that one client has been told of. Any thread may use it. */
@interface FCTypes : NSObject <FCTypeTable> {
  FCOutbox *_outbox;
  NSLock *_lock;
  NSMutableDictionary *_ids;
}

- (instancetype)initWithOutbox:(FCOutbox *)outbox;

@end
