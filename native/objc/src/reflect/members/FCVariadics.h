#import "../../wire/FCValue.h"

/**
 * A variadic selector of the system's frameworks. An encoding never says that a method is one, so
 * they are listed. Each is called through a twin that takes the same information in one object.
 */
typedef struct FCVariadic FCVariadic;

/** NULL if the selector is not known to be variadic. With `cls` Nil, any class counts. */
const FCVariadic *FCFindVariadic(Class cls, NSString *selector);

/** The twin's selector, or nil if there is no safe way to make the call. */
NSString *FCTwinOfVariadic(const FCVariadic *variadic);

/** The twin's arguments as a LIST. `count` is at least the number of the selector's colons. */
FCValue *FCArgumentsOfTwin(const FCVariadic *variadic, const id *values, NSUInteger count);

/** Whether the twin's result is an exception that has yet to be raised. */
BOOL FCVariadicRaises(const FCVariadic *variadic);

/** Whether the values end with nil, so that there may be none. */
BOOL FCVariadicIsList(const FCVariadic *variadic);
