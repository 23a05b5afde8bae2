#import "FCCallable.h"

/** The body of a block that is built at run time. */
@interface FCBlock : NSObject {
  FCCallable *_callable;
  FCSignature *_signature;
  /** The signature owns it. */
  const FCLayout *_layout;
  char *_encoding;
}

/** Returns a native block. Fails with BAD_ARGUMENT if none can have this signature. */
+ (id)blockCalling:(FCCallable *)callable signature:(FCSignature *)signature;

@end
