// Blocks, by the layout that clang gives them. GNUstep may have no runtime for them.
#import <Foundation/Foundation.h>

#import "FCRegisters.h"

/** Whether native blocks are objects, so that they can be retained and their holders counted. */
extern const BOOL FCBlocksAreObjects;

/** An autoreleased block that runs `invoke` and keeps `target` and with it `encoding` alive. */
id FCMakeBlock(FCAddress invoke, const char *encoding, id target);

/** The target of a block that FCMakeBlock made. */
id FCBlockTarget(void *block);

/** Whether the object is itself a block. */
BOOL FCIsBlock(id object);

FCAddress FCFunctionOfBlock(const void *block);

/** The encoding of the signature that the block carries, or NULL. */
const char *FCEncodingOfBlock(const void *block);

/**
 * Replaces the block with a copy that lasts as long as the autoreleased object which is returned.
 * Returns nil for a block that cannot outlive the call that it was passed to.
 */
id FCKeepBlock(void **block);
