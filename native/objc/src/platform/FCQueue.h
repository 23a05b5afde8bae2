#import <Foundation/Foundation.h>

/** First in, first out, in constant time, which GNUstep's NSMutableArray does not give. */
@interface FCQueue : NSObject {
  id *_ring;
  NSUInteger _first, _count, _capacity;
}

@property(nonatomic, readonly) NSUInteger count;

- (void)put:(id)object;

/** The oldest object, or nil. */
- (id)peek;

/** Removes the oldest object, or gives nil. A thread may wait for ever, so no pool is involved. */
- (id)take NS_RETURNS_RETAINED;

@end
