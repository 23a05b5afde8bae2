// The answers to the `names` and `describe` queries. Neither sends a message to any class.
#import "FCMembers.h"

NSArray *FCNamesWithPrefix(NSString *prefix, FCPolicy *policy);

FCValue *FCDescribeClass(Class cls, FCPolicy *policy);
