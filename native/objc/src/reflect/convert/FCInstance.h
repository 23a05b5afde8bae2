#import "FCCallable.h"

/** The variable in which an instance of a class that the executor made keeps its methods. */
#define FC_METHODS_VARIABLE "_farcallMethods"

/** The methods of an instance that SUBCLASS made, and nil for any other. Sends no message. */
FCCallable *FCCallableOfInstance(id object);
