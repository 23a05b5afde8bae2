#import "../types/FCType.h"

/**
 * The type of the block that a Foundation method takes, which the runtime does not record, or nil.
 * @param escapes Set to whether the method may keep the block after it returns.
 */
FCType *FCKnownBlock(Class cls, NSString *selector, BOOL *escapes);
