#import "FCPointee.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../convert/FCConversions.h"
#import "../types/FCScalar.h"

id FCAccessPointee(FCPointer *pointer, NSString *name, const id *value, FCPolicy *policy) {
  FCType *type = pointer.type, *pointee = type->_inner;
  if (![name isEqualToString:@"pointee"]) {
    FCFail(FCMemberNotFound, @"%@ has no property %@. A pointer has only pointee", type->_name,
           FCAbridge(name, 200));
  }
  if (policy && (!pointer.isLent || pointer.isCast))
    FCFail(FCDenied, @"Every policy denies following a pointer, but for a callback's own argument");
  if (!pointee || pointee->_size == 0)
    FCFail(FCBadArgument, @"%@ does not point to a value that can be read or set", type->_name);
  if (!value) return FCLoad(pointee, pointer.address);

  if (type->_isConst) FCFail(FCBadArgument, @"What this %@ points to is const", type->_name);
  // Only a callback's caller has a pool that the object can be left in.
  BOOL isObject = pointee->_kind == FCKindObject && pointer.isLent;
  if (!isObject && !FCIsPlainData(pointee) && pointee->_kind != FCKindPointer)
    FCFail(FCBadArgument, @"Nothing would own the %@ that this would store", pointee->_name);
  uint64_t bytes[pointee->_size / 8 + 1];
  FCStore(pointee, *value, bytes);
  if (isObject) [pointer keep:[NSArray arrayWithObjects:*(id *)bytes, nil]];
  memcpy(pointer.address, bytes, pointee->_size);
  return nil;
}
