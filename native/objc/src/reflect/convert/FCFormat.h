#import "../../wire/FCValue.h"

/**
 * What a printf-style format gives for the values, each checked against its specifier. Specifiers
 * are formatted one at a time, so no variadic call is ever built at run time.
 */
NSString *FCFormat(NSString *format, id locale, const id *values, NSUInteger count);

/** The FCType of each value, for a function that reads the format itself, as printf if `isC`. */
NSArray *FCTypesOfFormat(NSString *format, BOOL isC, const id *values, NSUInteger count);

/** The values for a predicate's or expression's format, checked against it, as an array. */
NSArray *FCPredicateArguments(NSString *format, const id *values, NSUInteger count);
