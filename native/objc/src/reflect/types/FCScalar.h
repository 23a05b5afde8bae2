#import "FCType.h"

/** A number, struct, selector or C string that keeps its C type between steps. */
@interface FCScalar : NSObject {
  FCType *_type;
  void *_bytes;
  uint64_t _inline[2];
}
@property(nonatomic, readonly) FCType *type;
/** The value as C has it; for a C string, its characters and a NUL. */
@property(nonatomic, readonly) const void *bytes;

/** The scalar as Foundation would box it: an NSNumber, NSString, NSData or NSValue. */
- (id)boxed;

/** The scalar as data: as boxed, but a struct is a MAP or a LIST. */
- (id)unpacked;

/** The same, but with `namesAll` each struct whose fields have names is a MAP. */
- (id)unpackedNamingFields:(BOOL)namesAll;

/** A struct's fields or an array's elements, as a LIST of scalars. */
- (id)fields;

/** A field of a struct whose fields have names, or nil. */
- (FCScalar *)fieldNamed:(NSString *)name;

@end

/** The value that C holds at `bytes`: an object, an FCScalar, an FCPointer, or nil. */
id FCLoad(FCType *type, const void *bytes);

/** A value that FCIsWord, widened as a register holds it. */
uint64_t FCWordAt(FCType *type, const void *bytes);
