#import "../wire/FCValue.h"

@protocol FCResolver
/** The value with each reference in it replaced by what it stands for. */
- (id)resolve:(id)value;
@end

/** The native objects behind one run's SHARED values, and what native code has done to them. */
@interface FCSharedValues : NSObject {
  id<FCResolver> _resolver;
  /** By number. One that no step has reached is NSNull. */
  NSMutableArray *_entries;
  uint64_t _round;
}

/** The resolver is not retained. */
- (instancetype)initWithResolver:(id<FCResolver>)resolver;

/** An FCBuffer, a LIST, a MAP, or the mutable collection that a cast has made of one. */
- (id)valueOf:(FCValue *)shared;

/** The same, as the operand of a cast. A cast to a mutable class makes an object that is watched.
 */
- (id)valueOf:(FCValue *)shared castTo:(NSString *)type;

/** A loop has gone round, so the slots in a list or map may hold other values. */
- (void)beginRound;

- (BOOL)hasChangedCollections;

/** A LIST of the number, the offset and the new contents of each changed value, in turn. */
- (FCValue *)changesIncludingCollections:(BOOL)includesCollections;

@end
