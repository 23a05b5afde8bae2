#import "../policy/FCPolicyChecks.h"

/**
 * What a C declaration names: a function, as an FCPointer, or the value of a constant. One that
 * could not be used fails with BAD_ARGUMENT before the symbol is looked for, which fails with
 * MEMBER_NOT_FOUND.
 */
id FCSymbolDeclaredAs(NSString *declaration, FCPolicy *policy);
