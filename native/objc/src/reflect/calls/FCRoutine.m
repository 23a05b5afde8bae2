#import "FCRoutine.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCValue.h"
#import "../convert/FCConversions.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCMemoryArguments.h"

/** Cocoa signals failure by the result. The error alone means nothing, unless there is no result.
 */
static BOOL FCSignalsFailure(FCType *type, const void *result) {
  if (!FCIsWord(type)) return YES;
  uint64_t word = FCWordAt(type, result);
  return word == 0 || (type->_kind == FCKindSigned && (int64_t)word < 0);
}

@implementation FCRoutine

- (void)dealloc {
  [_name release];
  [_signature release];
  free(_extents);
  [super dealloc];
}

- (void)checkCount:(NSUInteger)count {
  NSUInteger declared = _signature->_fixedCount;
  BOOL endsWithError = declared > 0 && _errorIndex == declared - 1 && !_signature->_isVariadic;
  if (count == declared || (endsWithError && count == declared - 1)) return;
  if (_signature->_isVariadic && count > declared) return;
  NSUInteger wanted = declared - endsWithError;
  BOOL mayBeVariadic = count > declared && [_name hasSuffix:@":"];
  FCFail(FCBadArgument, @"%@ takes %s%lu argument%s, but got %lu%s", [self declaration],
         _signature -> _isVariadic ? "at least " : "", (unsigned long)wanted,
         wanted == 1 ? "" : "s", (unsigned long)count,
         mayBeVariadic ? ". Only Foundation's variadic methods can be given more" : "");
}

- (NSString *)declaration {
  return _name;
}

- (void)store:(id)value at:(NSUInteger)index into:(void *)bytes {
  FCStore(_signature->_parameters[index], value, bytes);
}

- (void)performOn:(id)receiver frame:(uint64_t *)frame result:(void *)result {
  [self doesNotRecognizeSelector:_cmd];
}

/** Whether the call hands over a reference to the object that it writes through this pointer. */
- (BOOL)givesOwnedAt:(NSUInteger)index {
  FCType *type = _signature->_parameters[index], *pointee = type->_inner;
  if (type->_kind != FCKindPointer || type->_isConst) return NO;
  if (type->_ownership) return type->_ownership == FCOwnershipTransferred;
  return pointee->_coreName && (_creates || [pointee->_coreName isEqualToString:@"CFError"]);
}

- (BOOL)takesMemory:(id)value at:(NSUInteger)index {
  if (_extents[index].kind == FCExtentNone || (index == _errorIndex && !value)) return NO;
  if (_extents[index].kind != FCExtentText) return YES;
  return FCIsMemory(value);
}

/** Fills the frame, and returns the memory that its pointers point to, or nil if there is none. */
- (FCMemoryArguments *)fill:(uint64_t *)frame
                       with:(const id *)values
                      count:(NSUInteger)count
                         on:(id)receiver
                     policy:(FCPolicy *)policy {
  FCMemoryArguments *memory = nil;
  NSUInteger i = 0;
  @try {
    for (; i < count; i++) {
      FCType *type = _signature->_parameters[i];
      uint64_t *bytes = &frame[_signature->_offsets[i]];
      if (_extents && [self takesMemory:values[i] at:i]) {
        memory = memory
                     ?: [FCMemoryArguments argumentsOf:_signature
                                               extents:_extents
                                          trustsClient:!policy || _isNamedByPolicy];
        *bytes = (uint64_t)[memory addressOf:values[i] at:i];
        continue;
      }
      [self store:values[i] at:i into:bytes];
      if (type->_kind <= FCKindUnsigned) *bytes = FCWordAt(type, bytes);
      if (type->_isNonnull && FCIsWord(type) && !*bytes)
        FCFail(FCBadArgument, @"It cannot be null");
      if (policy && (type->_kind == FCKindObject || type->_kind == FCKindClass) &&
          FCIsClass((id)*bytes))
        FCEnforce([policy refusalOfClassArgument:(Class)*bytes]);
    }
    for (i = 0; memory && i < count; i++) {
      [memory checkRoomAt:i frame:frame receiver:receiver];
      if ([self givesOwnedAt:i]) [memory expectOwnedAt:i];
    }
  } @catch (FCFailure *failure) {
    @throw [failure within:[NSString stringWithFormat:@"Argument %lu of %@", (unsigned long)i + 1,
                                                      [self declaration]]];
  }
  return memory;
}

/** What a pointer that the call gives back may point into. */
- (NSMutableArray *)objectsIn:(const uint64_t *)frame receiver:(id)receiver {
  NSMutableArray *objects = [NSMutableArray arrayWithObjects:receiver, nil];
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    id object = (id)frame[_signature->_offsets[i]];
    if (_signature->_parameters[i]->_kind == FCKindObject && object) [objects addObject:object];
  }
  return objects;
}

/**
 * Where `frame` has the pointer through which the call reports the length of the bytes that it
 * returns, as `decodeBytesForKey:returnedLength:` does. NULL for any other call.
 */
- (uint64_t *)returnedLengthIn:(uint64_t *)frame {
  FCKind result = _signature->_result->_kind;
  if ((result != FCKindCString && result != FCKindPointer) || ![_name hasSuffix:@"eturnedLength:"])
    return NULL;
  NSUInteger last = _signature->_count - 1;
  FCType *type = _signature->_parameters[last];
  BOOL isLength = type->_kind == FCKindPointer && FCIsInteger(type->_inner);
  return isLength ? &frame[_signature->_offsets[last]] : NULL;
}

/** Such bytes do not end at a NUL. */
- (NSData *)dataOf:(const void *)bytes length:(const void *)length {
  FCType *type = _signature->_parameters[_signature->_count - 1]->_inner;
  return bytes ? [NSData dataWithBytes:bytes length:FCWordAt(type, length)] : nil;
}

- (id)callOn:(id)receiver
        with:(const id *)values
       count:(NSUInteger)count
      policy:(FCPolicy *)policy {
  FCType *type = _signature->_result;
  uint64_t frame[_signature->_frameWords + 1], result[type->_size / 8 + 1];
  memset(frame, 0, sizeof frame);
  result[0] = 0;
  FCMemoryArguments *memory = [self fill:frame with:values count:count on:receiver policy:policy];
  id error = nil;
  if (_errorIndex != NSNotFound && !frame[_signature->_offsets[_errorIndex]])
    frame[_signature->_offsets[_errorIndex]] = (uint64_t)&error;
  // The length is needed here, even if the client has no use for it.
  uint64_t ownLength = 0, *length = _extents ? [self returnedLengthIn:frame] : NULL;
  if (length && !*length) *length = (uint64_t)&ownLength;
  NSMutableArray *objects =
      memory || type->_kind == FCKindPointer ? [self objectsIn:frame receiver:receiver] : nil;

  [self performOn:receiver frame:frame result:result];
  id value = length ? [self dataOf:(const void *)result[0] length:(const void *)*length]
                    : FCLoad(type, result);
  if (_ownsResult) [value autorelease];
  if (memory) [objects addObjectsFromArray:memory.owners];
  [memory closeKeeping:objects];
  if (type->_kind == FCKindPointer && FC_IS_EXACTLY(value, FCPointer)) [value keep:objects];
  if (!error || !FCSignalsFailure(type, result)) return value;
  if ([self givesOwnedAt:_errorIndex]) [error autorelease];
  // NSAppleScript and a few others describe their errors in a dictionary.
  if (FC_IS(error, NSError) || FC_IS(error, NSDictionary))
    @throw [FCFailure failureWithThrown:error];
  return value;
}

@end
