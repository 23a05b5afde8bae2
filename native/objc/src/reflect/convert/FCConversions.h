// From values to C. A value arrives exactly, or these fail with BAD_ARGUMENT.
#import "../types/FCSignature.h"

/** Writes the value as `type`. Whatever the bytes point to lives until the current pool drains. */
void FCStore(FCType *type, id value, void *bytes);

/** The value as `cast` gives it: a scalar of that C type, or an object of that class. */
id FCCast(FCType *type, id value);

/**
 * The block for a callback, for a cast of one, or for a native block.
 * @param known The signature to use if the value states none.
 * @param escapes Whether native code may keep the block after the call.
 */
id FCBlockOfValue(id value, FCSignature *known, BOOL escapes);

/** The value inside its casts to block types. Sets `signature` if there is such a cast. */
id FCWithoutBlockCasts(id value, FCSignature **signature);

/** The address in an FCPointer that fits `type`, which is a pointer or a C string. */
void *FCAddressOfPointer(FCType *type, id value);

/** The value as a number: a boolean, a scalar or an NSNumber other than a decimal. Otherwise nil.
 */
NSNumber *FCAsNumber(id value);
