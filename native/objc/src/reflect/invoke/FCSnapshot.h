#import "FCInvoker.h"

@interface FCInvoker (Snapshot)

/** A MAP of the object's properties. The app's own objects within it are copied in the same way. */
- (id)snapshotOf:(id)value;

@end
