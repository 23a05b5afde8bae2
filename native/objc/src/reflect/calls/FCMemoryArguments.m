#import "FCMemoryArguments.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../convert/FCBuffer.h"
#import "../convert/FCConversions.h"
#import "../convert/FCObjects.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCMutability.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCOut.h"

/** Its objects live as long as the call's values and the owners do. */
typedef struct FCRoom {
  /** Whether `size` is known. */
  BOOL isChecked, isOwned;
  size_t size;
  FCOut *out;
  NSMutableData *memory;
} FCRoom;

id FCWithoutMark(id value) {
  return FCHasTag(value, FCTagRetained) ? FCTagged(value)->_object : value;
}

static FCType *FCTypeOfCast(id value) {
  return FCHasTag(value, FCTagCast) ? FCTypeSpelled(FCNameInValue(value)) : nil;
}

BOOL FCIsMemory(id value) {
  while (FCHasTag(value, FCTagCast)) value = FCTagged(value)->_items[0];
  value = FCWithoutMark(value);
  if (!FC_IS_EXACTLY(value, FCOut)) return FC_IS_EXACTLY(value, FCPointer);
  return [(FCOut *)value element]->_size == 1 || [(FCOut *)value element]->_kind == FCKindPointer;
}

/** A cast to a pointer type says nothing new about a buffer or an OUT. */
static id FCWithoutPointerCasts(id value) {
  id inner = value;
  for (FCType *type; (type = FCTypeOfCast(inner)); inner = FCTagged(inner)->_items[0]) {
    if (type->_kind != FCKindPointer && type->_kind != FCKindCString) break;
  }
  inner = FCWithoutMark(inner);
  return FC_IS_EXACTLY(inner, FCPointer) && FCTypeOfCast(value) &&
                 FCTypeOfCast(value)->_kind == FCKindPointer
             ? FCUnwrap(value)
             : inner;
}

static BOOL FCHoldsBytes(FCType *pointee) {
  return pointee->_kind == FCKindVoid || pointee->_size == 1;
}

static NSString *FCElementSpelling(FCType *type) {
  FCType *pointee = FCPointeeOf(type);
  if (pointee->_kind == FCKindVoid) return @"uint8_t";
  // GNUstep's BOOL.
  if (type->_kind == FCKindPointer && [pointee->_encoding isEqual:@(@encode(BOOL))]) return @"BOOL";
  return pointee->_fields && !pointee->_crossesAsMap ? pointee->_encoding : pointee->_name;
}

@implementation FCMemoryArguments

@synthesize owners = _owners;

+ (instancetype)argumentsOf:(FCSignature *)signature
                    extents:(const FCExtent *)extents
               trustsClient:(BOOL)trustsClient {
  FCMemoryArguments *arguments = [[self new] autorelease];
  arguments->_signature = signature;
  arguments->_extents = extents;
  arguments->_trustsClient = trustsClient;
  arguments->_rooms = calloc(signature->_count + 1, sizeof(FCRoom));
  arguments->_owners = [NSMutableArray new];
  return arguments;
}

- (void)dealloc {
  free(_rooms);
  [_owners release];
  [super dealloc];
}

- (void)requireTrust {
  if (_trustsClient) return;
  FCFail(FCDenied, @"The size of this memory cannot be checked, so every policy denies passing it");
}

/** Fails, and says what the parameter does take. */
- (void)refuse:(id)value at:(NSUInteger)index __attribute__((noreturn)) {
  FCType *type = _signature->_parameters[index];
  if ([FCPointeeOf(type)->_encoding isEqualToString:@"?"]) {
    FCFail(FCBadArgument, @"A function pointer takes a C function that native code has, not %@",
           FCDescribeValue(FCUnwrap(value)));
  }
  NSString *element = FCElementSpelling(type), *advice;
  switch (_extents[index].kind) {
    case FCExtentForeign:
      advice = @"that is opaque, or outlives the call. It takes a pointer that native code gave";
      break;
    case FCExtentUnknown:
      advice = [NSString stringWithFormat:@"to memory of unknown size. State a size that is large "
                                          @"enough, as in out('%@[16]')",
                                          element];
      break;
    case FCExtentFixed:
      advice = [NSString
          stringWithFormat:@"that takes out('%@%@')", element,
                           type->_length
                               ? [NSString stringWithFormat:@"[%lu]", (unsigned long)type->_length]
                               : @""];
      break;
    default:
      advice = [NSString stringWithFormat:@"that takes %s, or out('%@[16]')",
                                          FCHoldsBytes(FCPointeeOf(type)) ? "bytes"
                                          : type->_isConst                ? "an array"
                                                           : "a typed array of its elements",
                                          element];
  }
  FCFail(FCBadArgument, @"%@ is a raw pointer %@. It got %@", type->_name, advice,
         FC_IS_EXACTLY(value, FCOut)
             ? [@"an out of " stringByAppendingString:[(FCOut *)value element]->_name]
             : FCDescribeValue(FCUnwrap(value)));
}

- (void *)addressOf:(id)given at:(NSUInteger)index {
  FCType *type = _signature->_parameters[index], *pointee = FCPointeeOf(type);
  FCExtentKind kind = _extents[index].kind;
  id value = FCWithoutPointerCasts(given);
  if (!value) {
    // A cast says that the declaration allows it. Where there is a length, that has to be 0.
    _rooms[index].isChecked = kind == FCExtentMeasured && !given;
    if (given || _extents[index].mayBeNull || (kind == FCExtentMeasured && !type->_isNonnull))
      return NULL;
    FCFail(FCBadArgument,
           @"%@ is a raw pointer that is not known to be optional. If it is, pass "
           @"cast('void *', null)",
           type->_name);
  }
  // An OUT that holds a pointer stands for that pointer, unless its own address is what fits.
  FCOut *out = FC_IS_EXACTLY(value, FCOut) ? value : nil;
  if (out && !out.isArray && !FCIsPlainData(out.element) &&
      (pointee->_size == 0 || FCIsPlainData(pointee)))
    return [self addressOf:FCUnwrap(given) at:index];
  if (!out) [_owners addObject:value];
  if (FC_IS_EXACTLY(value, FCPointer)) {
    FCPointer *pointer = value;
    BOOL isSameOpaque = pointee->_kind == FCKindUnsupported && !pointer.isCast &&
                        pointer.type->_inner && pointer.type->_inner->_kind != FCKindVoid;
    if (!isSameOpaque) [self requireTrust];
    return FCAddressOfPointer(type, value);
  }
  // Core Foundation's collections hold objects as `const void *`, and a context may be one.
  FCType *cast = FCTypeOfCast(value);
  BOOL isForObject = kind == FCExtentForeign ? _extents[index].count == NSNotFound
                                             : kind == FCExtentUnknown && type->_isConst;
  if (cast && cast->_kind == FCKindObject && pointee->_kind == FCKindVoid && isForObject) {
    [self requireTrust];
    return FCUnwrap(value);
  }
  if (kind == FCExtentForeign || (kind == FCExtentUnknown && !out.isArray))
    [self refuse:value at:index];
  if (kind == FCExtentUnknown || kind == FCExtentText) [self requireTrust];
  void *address = out ? [self open:out at:index] : [self addressOfData:value at:index];
  if (!address) [self refuse:value at:index];
  _rooms[index].isChecked = YES;
  return address;
}

- (void *)open:(FCOut *)out at:(NSUInteger)index {
  FCType *pointee = FCPointeeOf(_signature->_parameters[index]), *element = out.element;
  BOOL takesAny = pointee->_kind == FCKindVoid;
  // `CFTypeRef *` is encoded as `const void **`.
  BOOL takesCore = element->_coreName && pointee->_kind == FCKindPointer &&
                   pointee->_inner->_kind == FCKindVoid && _trustsClient;
  if (takesAny ? !FCIsPlainData(element) && _extents[index].kind != FCExtentUnknown
               : !takesCore && !FCPointeeFits(element, pointee))
    return NULL;
  if (element->_kind == FCKindPointer || element->_kind == FCKindCString) [self requireTrust];
  _rooms[index].out = out;
  _rooms[index].memory = [out open];
  return [self use:_rooms[index].memory spare:1 at:index];
}

/** Never NULL, even for no bytes. A spare byte ends what may be read as a C string. */
- (void *)use:(NSMutableData *)memory spare:(size_t)spare at:(NSUInteger)index {
  _rooms[index].size = [memory length];
  [memory increaseLengthBy:spare];
  [_owners addObject:memory];
  return [memory mutableBytes] ?: _rooms;
}

/** NULL if the value cannot be this parameter's memory. */
- (void *)addressOfData:(id)value at:(NSUInteger)index {
  FCType *type = _signature->_parameters[index], *pointee = FCPointeeOf(type);
  FCBuffer *buffer = FC_IS(value, FCBuffer) ? value : nil;
  FCType *element = buffer ? [FCType typeWithEncoding:(char[]){buffer.encoding, 0}] : nil;
  if (buffer && (pointee->_kind == FCKindVoid || FCPointeeFits(element, pointee)) &&
      !(type->_isConst && type->_kind == FCKindCString)) {
    _rooms[index].size = buffer.length;
    return (type->_isConst ? (void *)buffer.bytes : buffer.mutableBytes) ?: _rooms;
  }
  value = FCUnwrap(value);
  if (type->_isConst) {
    NSMutableData *copy = [self memoryHolding:value at:index];
    return copy ? [self use:copy spare:1 at:index] : NULL;
  }
  // What is written to anything else would be lost.
  BOOL isWritable = FCHoldsBytes(pointee) && FC_IS(value, NSData) && FCIsMutable(value);
  return isWritable ? [self use:value spare:0 at:index] : NULL;
}

- (NSMutableData *)memoryHolding:(id)value at:(NSUInteger)index {
  FCType *type = _signature->_parameters[index], *pointee = FCPointeeOf(type);
  if (FC_IS_EXACTLY(value, FCScalar) && [(FCScalar *)value type]->_kind == FCKindCString)
    value = [value boxed];
  if (FC_IS(value, NSData)) return FCHoldsBytes(pointee) ? [NSMutableData dataWithData:value] : nil;
  if (FC_IS(value, NSString) && FCHoldsBytes(pointee)) return FCUTF8OfString(value);
  if (FC_IS(value, NSString) && [pointee->_encoding isEqualToString:@(@encode(unichar))]) {
    NSUInteger length = [(NSString *)value length];
    return [NSMutableData dataWithBytes:FCUnitsOfString(value, length) length:2 * length];
  }
  if (pointee->_size == 0) return nil;
  // For a pointer to one struct, an array is its fields.
  BOOL isOne = _extents[index].kind == FCExtentFixed && type->_length == 0;
  FCValue *list = isOne && pointee->_fields ? nil : FCAsList(value);
  if (!list && !isOne) return nil;
  NSUInteger count = list ? list->_count : 1;
  NSMutableData *memory = [NSMutableData dataWithLength:count * pointee->_size];
  for (NSUInteger i = 0; i < count; i++) {
    char *bytes = (char *)[memory mutableBytes] + i * pointee->_size;
    FCStore(pointee, list ? list->_items[i] : value, bytes);
  }
  return memory;
}

- (uint64_t)countAt:(NSUInteger)index frame:(const uint64_t *)frame {
  if (index == NSNotFound) return 1;
  FCType *type = _signature->_parameters[index];
  const uint64_t *bytes = &frame[_signature->_offsets[index]];
  if (type->_kind == FCKindStruct) return bytes[1];  // A range's length.
  if (type->_kind != FCKindPointer) return FCWordAt(type, bytes);
  return *bytes ? FCWordAt(type->_inner, (const void *)*bytes) : 0;
}

static size_t FCSizeOfEncoding(const char *encoding) {
  FCType *type = [FCType typeWithEncoding:encoding && strlen(encoding) <= 1024 ? encoding : ""];
  if (!FCIsPlainData(type))
    FCFail(FCBadArgument, @"The memory is to hold %@, which is not plain numbers", type->_name);
  return type->_size;
}

- (void)checkRoomAt:(NSUInteger)index frame:(const uint64_t *)frame receiver:(id)receiver {
  const FCExtent *extent = &_extents[index];
  if (!_rooms[index].isChecked || extent->kind == FCExtentUnknown) return;
  FCType *type = _signature->_parameters[index];
  size_t unit = MAX(FCPointeeOf(type)->_size, 1u);
  unsigned __int128 count = MAX(type->_length, 1u);
  if (extent->getter && strcmp(extent->getter, "objCType") == 0) {
    count = FCSizeOfEncoding([(NSValue *)receiver objCType]);
  } else if (extent->getter) {
    count = strcmp(extent->getter, "count") == 0 ? [(NSArray *)receiver count]
                                                 : [(NSData *)receiver length];
  } else if (extent->kind == FCExtentMeasured) {
    count = [self countAt:extent->count frame:frame];
    count *= extent->encoding == NSNotFound
                 ? [self countAt:extent->factor frame:frame]
                 : FCSizeOfEncoding((const char *)frame[_signature->_offsets[extent->encoding]]);
  }
  size_t room = _rooms[index].size / unit;
  if (count + extent->spare <= room) return;
  NSString *source = extent->count == NSNotFound
                         ? @""
                         : [NSString stringWithFormat:@", by the length in argument %lu",
                                                      (unsigned long)extent->count + 1];
  FCFail(FCBadArgument, @"It has room for %zu %s%s, but the call may use %llu%@", room,
         unit == 1 ? "byte" : "element", room == 1 ? "" : "s",
         (unsigned long long)MIN(count + extent->spare, (unsigned __int128)UINT64_MAX), source);
}

- (void)expectOwnedAt:(NSUInteger)index {
  FCRoom *room = &_rooms[index];
  if (!room->out || room->out.element->_kind != FCKindObject) return;
  room->isOwned = YES;
  [room->memory resetBytesInRange:NSMakeRange(0, room->size)];
}

- (void)closeKeeping:(NSArray *)owners {
  for (FCRoom *room = _rooms; room < _rooms + _signature->_count; room++)
    [room->out close:room->memory isOwned:room->isOwned owners:owners];
}

@end
