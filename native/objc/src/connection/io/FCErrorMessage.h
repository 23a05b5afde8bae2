#import "../../wire/FCFailure.h"
#import "../../wire/FCMessageWriter.h"

/** The name of the NSException that native code gets when a client's callback throws. */
extern NSString *const FCCallbackException;

/** The ERROR message for a failure, with its text cut to fit `limit`. Never throws. */
FCMessageWriter *FCErrorMessage(uint64_t request, FCFailure *failure, NSUInteger limit);
