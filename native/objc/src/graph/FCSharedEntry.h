#import "../reflect/convert/FCBuffer.h"
#import "../wire/FCValue.h"

/** What a collection holds now, as a LIST or a MAP. */
FCValue *FCContentsOf(id collection);

/** A SHARED value's native object: in one round of a loop, or with the changes of all its rounds.
 */
@interface FCSharedEntry : NSObject {
  FCValue *_source, *_before;
  id _value, _collection;
}
/** The SHARED that a step used last. */
@property(nonatomic, retain) FCValue *source;
/** An FCBuffer, a LIST or a MAP. A list that only ended rounds have used may have none. */
@property(nonatomic, retain) id value;
/** The mutable collection that a cast has made, and what it held then. */
@property(nonatomic, retain) id collection;
@property(nonatomic, retain) FCValue *before;

/** Nil for a list or map. */
- (FCBuffer *)buffer;

- (BOOL)collectionHasChanged;

/** What native code was given for it, if anything. */
- (id)nativeObject;

/** An entry for the same value that native code has not touched. */
- (FCSharedEntry *)unchanged;

/** Takes over what was done to one round's copy. Returns whether that changed a collection. */
- (BOOL)absorb:(FCSharedEntry *)round;

@end
