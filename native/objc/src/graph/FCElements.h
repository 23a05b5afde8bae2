#import "../reflect/members/FCMembers.h"

/** What `for (id x in value)` visits, for a loop, a stream or a cursor. Nil has no elements. */
@interface FCElements : NSObject {
  /** A collection's elements, as they were at the start, so that a loop may change it. */
  FCValue *_list;
  NSEnumerator *_enumerator;
  NSUInteger _taken;
  _Atomic BOOL _isBusy;
}

/** How many there are; 0 if that is not known before the end. */
@property(nonatomic, readonly) NSUInteger knownCount;

/** Fails with BAD_ARGUMENT or DENIED. */
+ (instancetype)elementsOf:(id)value members:(FCMembers *)members;

/** Returns NO after the last. */
- (BOOL)take:(id *)element;

/** A LIST of up to `most` elements, which is empty at the end. An enumerator is never read ahead.
 */
- (FCValue *)next:(NSUInteger)most;

@end
