#import "../../platform/FCRegisters.h"
#import "FCCallable.h"

/** The body of a block that is built at run time. */
@interface FCBlock : NSObject <FCBlockBody> {
  FCCallable *_callable;
  FCSignature *_signature;
  /** The result's shape, and then each parameter's. */
  FCShape *_shapes;
  char *_encoding;
}

/** Returns a native block. Fails with BAD_ARGUMENT if none can have this signature. */
+ (id)blockCalling:(FCCallable *)callable signature:(FCSignature *)signature;

@end
