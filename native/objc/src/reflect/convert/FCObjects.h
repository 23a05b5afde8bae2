#import "../../wire/FCValue.h"

/**
 * The object that a value is where Objective-C expects an `id`. Lists and maps become collections,
 * with NSNull for nil; scalars are boxed; an object of functions becomes a delegate.
 */
id FCObjectOfValue(id value);

/** The value without a RETAIN mark, and with a cast applied unless it is to a block type. */
id FCUnwrap(id value);

/** The items of a LIST, array or set as a LIST. Nil for any other value. */
FCValue *FCAsList(id value);

/** The entries of a MAP or dictionary as a MAP. Nil for any other value. */
FCValue *FCAsMap(id value);

/** What kind of thing the value is, for a message: "a string", "an NSURL". */
NSString *FCDescribeValue(id value);

/** The value's type for a trace, as source would spell it. */
NSString *FCTypeNameOfValue(id value);
