#import "../graph/FCSharedValues.h"
#import "state/FCLink.h"

/**
 * Tells the client what native code did to a RUN's shared values: in WRITTEN, or in a notice where
 * it will not see the change. Returns why WRITTEN cannot be sent, or nil.
 */
FCFailure *FCSendWritten(FCSharedValues *shared, FCMessage *request, FCLink *link);
