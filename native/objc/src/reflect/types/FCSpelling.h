#import "FCSignature.h"

/**
 * The type that source spells so: `unsigned short`, `NSRange`, `NSString *`, `id<NSCopying>`, a
 * bare class or protocol, `void (^)(id, NSUInteger, BOOL *)`, or a struct's encoding, `{Pair=if}`.
 * Fails with BAD_ARGUMENT or CLASS_NOT_FOUND if it is none of these.
 */
FCType *FCTypeSpelled(NSString *spelling);
