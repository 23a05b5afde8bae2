#import "../types/FCSignature.h"

/**
 * The signature of one call to a variadic C function, with a type for each of `values`. A format
 * gives the types, or else each value must have one. Fails with BAD_ARGUMENT.
 */
FCSignature *FCSignatureOfVariadicCall(FCSignature *declared, NSString *name, const id *values,
                                       NSUInteger count);
