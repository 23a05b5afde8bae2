#import "FCInvoker.h"

/** Properties are reached through their accessors, and never through key-value coding. */
@interface FCInvoker (Properties)

/** Sends the declared getter, `name` or `isName`; or reads a named field of a struct. Nil gives
 * nil. */
- (id)get:(FCName *)name of:(id)target;

/** Sends the declared setter or `setName:`. A nil target does nothing. */
- (void)set:(FCName *)name of:(id)target to:(id)value;

/** Nil if there is none. These fail with DENIED. */
- (FCMethod *)getterOf:(NSString *)name in:(id)receiver;
- (FCMethod *)setterOf:(NSString *)name in:(id)receiver;

/** Fails with MEMBER_NOT_FOUND and near names. */
- (void)failToFindProperty:(NSString *)name of:(id)receiver toSet:(BOOL)toSet;

@end

/** The instance variable behind a property: `_name` or `name`, or NULL. */
Ivar FCVariableOfProperty(Class cls, NSString *name);

/** The property's type with its class, which no method's encoding has. Nil if it is not recorded.
 */
FCType *FCTypeOfProperty(Class cls, NSString *name);

/** The property that a selector such as `setName:` sets, or nil. */
NSString *FCPropertyOfSetter(NSString *selector);
