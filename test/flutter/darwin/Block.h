// The same, by the name that GNUstep asks for when compiling for an Apple target.
#import "objc/blocks_runtime.h"
