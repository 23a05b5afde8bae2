#import "../platform/FCIdTable.h"
#import "FCScope.h"
#import "FCSharedValues.h"

static inline void *FCKeyOfShared(FCValue *shared) {
  return FCKey(UINT64_MAX - shared->_number);
}

/** The slots of one run, or of one call of a recorded function. It owns what they hold. */
@interface FCObjectMap : NSObject <FCResolver> {
  FCScope *_scope;
  FCMembers *_members;
  id *_slots;
  NSUInteger _base, _count, _loops;
  NSMapTable *_captured;
  FCSharedValues *_shared;
}
@property(nonatomic, readonly) FCScope *scope;
/** Nil until a step has used a shared value. */
@property(nonatomic, readonly) FCSharedValues *shared;
@property(nonatomic, readonly) NSUInteger loops;

/**
 * Nil if there is no memory.
 * @param captured An id table of the slots before `slots`, each under its number plus one,
 * and of shared buffers, each under FCKeyOfShared.
 */
+ (instancetype)newWithSlots:(NSRange)slots scope:(FCScope *)scope captured:(NSMapTable *)captured;

/** The same as `shared`, but made if there is none. */
- (FCSharedValues *)sharedValues;

- (id)slot:(NSUInteger)index;
- (void)setSlot:(NSUInteger)index to:(id)value;

/** A shared value that is first used in a loop is made afresh in each round. */
- (void)enterLoop;
- (void)endRound;
- (void)leaveLoop;

@end
