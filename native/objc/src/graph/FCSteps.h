#import "../reflect/invoke/FCInvoker.h"
#import "../wire/FCGraph.h"

/** Does a step that neither waits nor jumps, and returns what it leaves in its slot. */
id FCPerformStep(const FCStep *step, id target, const id *values, FCInvoker *invoker,
                 FCMembers *members);

/** What RETAIN gives: the target, marked to cross as a handle. Nil stays nil. */
FCValue *FCMarkOfValue(id target);
