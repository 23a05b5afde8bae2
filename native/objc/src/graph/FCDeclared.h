#import "../wire/FCValue.h"

/**
 * The operand of a DECLARED, cast to the type that the headers give for the nearest class or
 * protocol of `target`. It stands by itself if they give none, or one that cannot be read,
 * or if the executor knows that method's block. The type `...` refuses a method as variadic.
 */
id FCValueAsDeclared(FCValue *declared, id target, NSString *selector);
