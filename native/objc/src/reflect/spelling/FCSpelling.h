#import "FCDeclaration.h"

/**
 * The type that a cast spells so: `unsigned short`, `NSRange`, `NSString *`, `id<NSCopying>`, a
 * bare class or protocol, `void (^)(id, NSUInteger, BOOL *)`, `struct { int a; float b; }`, or a
 * struct's encoding, `{Pair=if}`. Fails with BAD_ARGUMENT if it is no type.
 */
FCType *FCTypeSpelled(NSString *spelling);

/** The same for the declaration of a C function, constant or variable. */
FCDeclaration *FCDeclarationSpelled(NSString *spelling);
