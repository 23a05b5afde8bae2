#import "../convert/FCCallable.h"

/** One method of a subclass that the client implements. */
@interface FCOverride : NSObject {
  NSString *_name, *_selector;
  FCSignature *_signature;
}
/** As the client gave it. */
@property(nonatomic, readonly) NSString *name;
@property(nonatomic, readonly) NSString *selector;
@property(nonatomic, readonly) FCSignature *signature;
@end

/**
 * What each of the client's methods overrides or adds, as FCOverrides.
 * @param isLenient Whether a name may be a helper, or a selector without its last colon.
 * Fails with MEMBER_NOT_FOUND, BAD_ARGUMENT or DENIED.
 */
NSArray *FCOverridesOf(FCCallable *methods, Class base, NSArray *protocols, BOOL isLenient);
