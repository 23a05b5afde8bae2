#import "../wire/FCValue.h"

@class FCBuffer;

@protocol FCResolver
/** The value with each reference in it replaced by what it stands for. */
- (id)resolve:(id)value;
/** How many loops the step that is running lies in. */
- (NSUInteger)loops;
/** In a recorded function, a buffer of the steps around it. Nil for a value of its own. */
- (FCBuffer *)capturedBuffer:(FCValue *)shared;
@end

/**
 * The native objects behind one run's SHARED values, and what native code has done to them. Each
 * belongs to the round of the loop in which it was made, as a local variable does. When the loop
 * ends, what its rounds have left belongs to the round around it, or to the run.
 */
@interface FCSharedValues : NSObject {
  id<FCResolver> _resolver;
  /** For the run and then each open loop, by number: this round's entries, and what ended ones
   * left. */
  NSMutableArray *_current, *_ended;
  /** Entries of past rounds whose objects a changed collection may hold. */
  NSMutableArray *_past;
}

/** The resolver is not retained. */
- (instancetype)initWithResolver:(id<FCResolver>)resolver;

/** An FCBuffer, a LIST, a MAP, or the mutable collection that a cast has made of one. */
- (id)valueOf:(FCValue *)shared;

/** The same, as the operand of a cast. A cast to a mutable class makes an object that is watched.
 */
- (id)valueOf:(FCValue *)shared castTo:(NSString *)type;

/** The buffer that a recorded function is to keep, and which any thread may then write into. */
- (FCBuffer *)bufferToCapture:(FCValue *)shared;

/** `depth` counts the open loops. */
- (void)endRoundOf:(NSUInteger)depth;
- (void)leaveLoop:(NSUInteger)depth;

/** The run must be over, as for the next method. */
- (BOOL)hasChangedCollections;

/** A LIST of the number, the offset and the new contents of each changed value, in turn. */
- (FCValue *)changesIncludingCollections:(BOOL)includesCollections;

@end
