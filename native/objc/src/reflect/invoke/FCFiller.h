#import "FCInvoker.h"

@interface FCInvoker (Filler)

/**
 * A new instance with each entry set. A nested MAP fills the class that its property declares.
 * @param entries A MAP, or the dictionary that a cast has made of a shared one.
 */
- (id)fill:(Class)cls from:(id)entries;

@end
