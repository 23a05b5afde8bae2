#import "../../wire/FCProtocol.h"
#import "FCInvoker.h"

@interface FCInvoker (Subclassing)

/**
 * A new instance of a subclass.
 * @param name A class, a protocol, or both, as in `NSObject<NSCopying>`.
 * @param values None for `init`, or an initialiser's selector and then its arguments.
 */
- (id)subclass:(FCName *)name
       options:(FCSubclassOptions)options
       methods:(id)methods
          with:(const id *)values
         count:(NSUInteger)count;

/** Sends a message as to `super`, on an instance that `subclass:` made. */
- (id)invokeSuper:(FCName *)name on:(id)target with:(const id *)values count:(NSUInteger)count;

@end
