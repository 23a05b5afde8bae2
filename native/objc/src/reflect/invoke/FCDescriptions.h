// The answers to the `names` and `describe` queries. Neither sends a message to any class.
#import "../members/FCMembers.h"

NSArray *FCNamesWithPrefix(NSString *prefix, FCPolicy *policy);

FCValue *FCDescribeClass(Class cls, FCPolicy *policy, BOOL hasDetails);

/** The same for a protocol, without its methods. Nil if the name is a class's, or is not known. */
FCValue *FCDescribeProtocol(NSString *name, BOOL hasDetails);
