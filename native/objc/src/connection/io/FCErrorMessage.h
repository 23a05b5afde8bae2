#import "../../reflect/convert/FCResults.h"
#import "../../wire/FCFailure.h"

/** The name of the NSException that native code gets when a client's callback throws. */
extern NSString *const FCCallbackException;

/**
 * The ERROR message for a failure, with its text cut to fit `limit`. Never throws.
 * @param handles How to write a handle to what native code threw, or NULL to write none.
 */
FCMessageWriter *FCErrorMessage(uint64_t request, FCFailure *failure, NSUInteger limit,
                                const FCResults *handles);
