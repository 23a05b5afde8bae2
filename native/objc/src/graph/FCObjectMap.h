#import "../reflect/members/FCMembers.h"

/** What a graph's names for things outside it mean. */
@protocol FCScope <NSObject>
/** Fails with MEMBER_NOT_FOUND. */
- (id)exposedObjectNamed:(NSString *)name;
/** The listener that feeds the stream, if there is one. */
- (id)emitter;
@end

/** The slots of one run. It owns what they hold. */
@interface FCObjectMap : NSObject {
  FCMembers *_members;
  id<FCScope> _scope;
  id *_slots;
  NSUInteger _count;
}

/** The scope is not retained. */
- (instancetype)initWithSlots:(NSUInteger)count
                      members:(FCMembers *)members
                        scope:(id<FCScope>)scope;

- (id)slot:(NSUInteger)index;
- (void)setSlot:(NSUInteger)index to:(id)value;

/** The value with each reference in it replaced by what it stands for. */
- (id)resolve:(id)value;

@end
