#import "../policy/FCPolicyChecks.h"
#import "../types/FCPointer.h"

/** Reads a pointer's one property, `pointee`, or sets it if there is a value. */
id FCAccessPointee(FCPointer *pointer, NSString *name, const id *value, FCPolicy *policy);
