// What is refused with or without a policy, because it would corrupt memory.
#import "FCMethod.h"

/** Whether FCCheckArguments has anything to check for this method. */
BOOL FCNeedsGuard(FCMethod *method);

/** Checks arguments that have been converted into `frame`, and may replace them. */
void FCCheckArguments(FCMethod *method, id receiver, uint64_t *frame);
