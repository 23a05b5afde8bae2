#import "../reflect/convert/FCCallable.h"
#import "../reflect/convert/FCResults.h"
#import "../reflect/members/FCMembers.h"

/** A method as a function, which sends its message with the first of a block's arguments. */
@interface FCReference : FCCallable <FCFunctionOnly> {
  FCMembers *_members;
  /** Nil for an instance method named on its class, which is sent to the block's first argument. */
  id _receiver;
  FCName *_selector;
  NSUInteger _parameters;
}

/**
 * The selector is `name`, or else `name:`. Fails with MEMBER_NOT_FOUND or DENIED.
 * @param target Nil gives nil, as any message to nil does.
 */
+ (instancetype)referenceTo:(NSString *)name of:(id)target members:(FCMembers *)members;

@end
