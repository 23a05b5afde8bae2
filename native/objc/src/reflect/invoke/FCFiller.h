#import "FCInvoker.h"

@interface FCInvoker (Filler)

/** A new instance with each entry of `map` set. A nested map fills the class that its property
 * declares. */
- (id)fill:(Class)cls from:(FCValue *)map;

@end
