// Which methods belong to which instance of a class that the executor made. They are kept apart
// from the instance, since Foundation copies some objects bit for bit.
#import "FCCallable.h"

/** The methods of an instance that SUBCLASS made, and nil for any other. Sends no message. */
FCCallable *FCCallableOfInstance(id object);

/** Holds `methods` until the instance is forgotten. */
void FCRememberInstance(id object, FCCallable *methods);

void FCForgetInstance(id object);
