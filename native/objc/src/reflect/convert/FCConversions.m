#import "FCConversions.h"

#import "../../platform/FCClassList.h"
#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCClasses.h"
#import "../types/FCDecimals.h"
#import "../types/FCKnownTypes.h"
#import "../types/FCMutability.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCCallable.h"
#import "FCMethodMap.h"
#import "FCObjects.h"

static void FCMismatch(FCType *type, id value) __attribute__((noreturn));
static void FCMismatch(FCType *type, id value) {
  FCFail(FCBadArgument, @"Expected %@, but got %@", type->_name, FCDescribeValue(value));
}

static void FCMisfit(FCType *type, NSNumber *number) __attribute__((noreturn));
static void FCMisfit(FCType *type, NSNumber *number) {
  FCFail(FCBadArgument, @"%@ cannot hold %@ exactly", type->_name, number);
}

NSNumber *FCAsNumber(id value) {
  if (FC_IS_EXACTLY(value, FCScalar)) value = [value boxed];
  return FC_IS(value, NSNumber) && !FC_IS(value, NSDecimalNumber) ? value : nil;
}

/** The number as an integer, wide enough for both 64-bit types. NO if it is not one. */
static BOOL FCIntegerOfNumber(NSNumber *number, __int128 *integer) {
  char code = *[number objCType];
  if (code != 'f' && code != 'd') {
    *integer = code == 'Q' || code == 'L' ? (__int128)[number unsignedLongLongValue]
                                          : [number longLongValue];
    return YES;
  }
  double real = [number doubleValue];
  if (real != trunc(real) || fabs(real) > 0x1p64 || (real == 0 && signbit(real))) return NO;
  *integer = (__int128)real;
  return YES;
}

static void FCStoreInteger(FCType *type, NSNumber *number, void *bytes) {
  FCType *range = type->_inner ?: type;
  size_t bits = range->_kind == FCKindBool ? 1 : 8 * range->_size - (range->_kind == FCKindSigned);
  __int128 integer, bound = (__int128)1 << bits;
  if (!FCIntegerOfNumber(number, &integer) || integer >= bound ||
      integer < (range->_kind == FCKindSigned ? -bound : 0)) {
    FCMisfit(type, number);
  }
  memcpy(bytes, &integer, type->_size);
}

/** A fraction may become the nearest float, as a literal would. An integer must stay exact. */
static void FCStoreReal(FCType *type, NSNumber *number, void *bytes) {
  double real = [number doubleValue], stored = type->_size == sizeof(float) ? (float)real : real;
  __int128 integer;
  BOOL fits = strchr("fd", *[number objCType])
                  ? isinf(stored) == isinf(real) && (stored == 0) == (real == 0)
                  : FCIntegerOfNumber(number, &integer) && (__int128)stored == integer;
  if (!fits) FCMisfit(type, number);
  if (type->_size == sizeof(float)) {
    *(float *)bytes = (float)stored;
  } else {
    *(double *)bytes = stored;
  }
}

static void FCStoreNumber(FCType *type, id value, void *bytes) {
  NSNumber *number = FCAsNumber(value);
  // As in C, a BOOL result is an integer too. A client's boolean is only that, but it may be meant
  // for a BOOL that is encoded as a char.
  BOOL takesBoolean = type->_size == 1 || number != value;
  if (!number && type->_size == sizeof(unichar) && FC_IS(value, NSString) && [value length] == 1) {
    number = @([value characterAtIndex:0]);
  }
  if (!number || (!takesBoolean && FCIsBoolean(number))) FCMismatch(type, value);
  (type->_kind == FCKindReal ? FCStoreReal : FCStoreInteger)(type, number, bytes);
}

static const char *FCCStringOfValue(FCType *type, id value) {
  id object = FC_IS_EXACTLY(value, FCScalar) ? [value boxed] : value;
  BOOL isString = FC_IS(object, NSString);
  if (!isString && !(FC_IS(object, NSData) && type->_kind == FCKindCString))
    FCMismatch(type, value);
  NSMutableData *data = isString ? FCUTF8OfString(object) : [NSMutableData dataWithData:object];
  if (!data)
    FCFail(FCBadArgument, @"A string with an unpaired surrogate cannot be %@", type->_name);
  if ([data length] > 0 && memchr([data bytes], 0, [data length])) {
    FCFail(FCBadArgument, @"%@ ends at the first NUL, so it cannot hold a value that has one",
           type->_name);
  }
  [data increaseLengthBy:1];
  return [data bytes];
}

/** A struct's values in the order of its fields. */
static FCValue *FCFieldsOfValue(FCType *type, id value) {
  FCValue *map = type->_fieldNames ? FCAsMap(value) : nil;
  if (!map) return FC_IS(value, NSSet) ? nil : FCAsList(value);
  FCValue *list = [FCValue valueWithTag:FCTagList];
  for (NSString *name in type->_fieldNames) {
    for (NSUInteger i = 0; i < map->_count; i += 2) {
      if (!FC_IS(map->_items[i], NSString) || ![name isEqualToString:map->_items[i]]) continue;
      [list add:map->_items[i + 1]];
      break;
    }
  }
  if (list->_count == [type->_fieldNames count] && map->_count == 2 * list->_count) return list;
  FCFail(FCBadArgument, @"%@ takes exactly the keys %@", type->_name,
         [type->_fieldNames componentsJoinedByString:[type->_fields count] > 2 ? @", " : @" and "]);
}

static void FCStoreStruct(FCType *type, id value, void *bytes) {
  if (FC_IS_EXACTLY(value, FCScalar) && [(FCScalar *)value type]->_fields) {
    // A point is no size, though both are two doubles.
    value = type->_crossesAsMap && [(FCScalar *)value type]->_crossesAsMap ? [value unpacked]
                                                                           : [value fields];
  } else if (FC_IS(value, NSValue) &&
             [[FCType typeWithEncoding:[value objCType]]->_encoding isEqual:type->_encoding]) {
    return FCGetStruct(value, bytes);
  }
  FCValue *list = FCFieldsOfValue(type, value);
  if (!list && type->_kind == FCKindStruct && FCAsMap(value)) {
    FCFail(FCBadArgument,
           @"The runtime does not record the names of the fields of %@. Pass an array of them",
           type->_name);
  }
  if (!list) FCMismatch(type, value);
  if (list->_count != [type->_fields count]) {
    FCFail(FCBadArgument, @"%@ takes %lu values, but got %lu", type->_name,
           (unsigned long)[type->_fields count], (unsigned long)list->_count);
  }
  memset(bytes, 0, type->_size);
  size_t offset = 0, index = 0;
  for (FCType *field in type->_fields) {
    offset = FCAlign(offset, field);
    FCStore(field, list->_items[index++], (char *)bytes + offset);
    offset += field->_size;
  }
}

/** Data becomes the collection, string or number class that is asked for, if Foundation has it. */
static id FCRebuild(id object, Class cls, FCType *type) {
  BOOL isSet = FCIsSubclass(cls, [NSSet class]) || FCIsSubclass(cls, [NSOrderedSet class]);
  if (!FCIsSystemClass(cls)) FCMismatch(type, object);
  if (isSet && FC_IS(object, NSArray)) {
    id set = [[[cls alloc] initWithArray:object] autorelease];
    if ([set count] == [object count] || cls == [NSCountedSet class]) return set;
    FCFail(FCBadArgument, @"%@ would drop the array's equal elements", type->_className);
  }
  if (cls == [NSDecimalNumber class] && FC_IS(object, NSString)) {
    FCCheckDecimalDigits(object);
    NSDecimalNumber *decimal =
        [NSDecimalNumber decimalNumberWithString:object locale:@{NSLocaleDecimalSeparator : @"."}];
    if ([FCDecimalText(decimal) isEqualToString:FCPlainDecimal(object)]) return decimal;
    FCFail(FCBadArgument, @"NSDecimalNumber cannot hold %@ exactly", FCDescribeValue(object));
  }
  BOOL isMutableForm =
      [type->_className hasPrefix:@"NSMutable"] && FCIsKind(object, class_getSuperclass(cls));
  if (!isMutableForm) FCMismatch(type, object);
  return [[object mutableCopy] autorelease];
}

static id FCObjectOfClass(FCType *type, id object) {
  if (object == [NSNull null] && ![type->_className isEqual:@"NSNull"]) return nil;
  Class cls = FCClassNamed(type->_className);
  if (FC_IS(object, NSProxy)) return object;
  // On Apple's systems an immutable string is of a subclass of NSMutableString too.
  BOOL isFrozen = FCIsKind(object, cls) && FCIsMutableClass(cls) && !FCIsMutable(object);
  return FCIsKind(object, cls) && !isFrozen ? object : FCRebuild(object, cls, type);
}

static id FCObjectOfType(FCType *type, id value) {
  if (type->_protocolName) value = [FCMethodMap mapOfValue:value] ?: value;
  if (FC_IS(value, FCCallable) && !type->_coreName)
    return [value delegateAdopting:type->_protocolName ?: type->_className];
  id object = FCObjectOfValue(value);
  if (type->_className && object) object = FCObjectOfClass(type, object);
  if (!type->_coreName || !object) return object;
  if (FC_IS_EXACTLY(object, FCPointer) ||
      (!type->_className && !FCFitsCoreType(object, type->_coreName)))
    FCMismatch(type, value);
  return object;
}

void *FCAddressOfPointer(FCType *type, id value) {
  if (!FC_IS_EXACTLY(value, FCPointer)) FCMismatch(type, value);
  FCPointer *pointer = value;
  if (pointer.type->_kind != FCKindPointer) FCMismatch(type, value);
  FCType *given = pointer.type->_inner, *wanted = FCPointeeOf(type);
  if (given->_kind != FCKindVoid && wanted->_kind != FCKindVoid && !FCPointeeFits(given, wanted))
    FCMismatch(type, value);
  return pointer.address;
}

void FCStore(FCType *type, id value, void *bytes) {
  value = FCUnwrap(value);
  switch (type->_kind) {
    case FCKindBool:
    case FCKindSigned:
    case FCKindUnsigned:
    case FCKindReal: return FCStoreNumber(type, value, bytes);
    case FCKindStruct:
    case FCKindArray: return FCStoreStruct(type, value, bytes);
    case FCKindObject: *(id *)bytes = FCObjectOfType(type, value); return;
    case FCKindBlock: *(id *)bytes = FCBlockOfValue(value, type->_signature, YES); return;
    case FCKindCString:
      *(const char **)bytes = value ? FCCStringOfValue(type, value) : NULL;
      return;
    case FCKindSelector:
      *(SEL *)bytes = value ? sel_registerName(FCCStringOfValue(type, value)) : NULL;
      return;
    case FCKindClass:
      if (value && !FCIsClass(value)) FCMismatch(type, value);
      *(id *)bytes = value;
      return;
    case FCKindPointer: *(void **)bytes = value ? FCAddressOfPointer(type, value) : NULL; return;
    case FCKindVoid:
    case FCKindUnsupported: FCFail(FCBadArgument, @"No value can be converted to %@", type->_name);
  }
}

/** A pointer becomes any other, as in C, and an object if that is what it points to. */
static id FCCastPointer(FCType *type, FCPointer *pointer) {
  if (type->_kind == FCKindPointer) return [pointer castTo:type];
  if (!FCPointsToObject(pointer.address))
    FCFail(FCBadArgument, @"This %@ does not point to an object", pointer.type->_name);
  return FCCast(type, (id)pointer.address);
}

id FCCast(FCType *type, id value) {
  value = FCUnwrap(value);
  if (FC_IS_EXACTLY(value, FCPointer) && [(FCPointer *)value type]->_kind == FCKindPointer &&
      (type->_kind == FCKindPointer || type->_kind == FCKindObject))
    return FCCastPointer(type, value);
  NSString *protocol = type->_className ? nil : type->_protocolName;
  if (protocol) value = [FCMethodMap mapOfValue:value] ?: value;
  // Only a callback can be given a protocol that the runtime has never heard of.
  if (protocol && !FC_IS(value, FCCallable) && !objc_getProtocol([protocol UTF8String]))
    FCClassNamed(protocol);
  uint64_t bytes[type->_size / 8 + 1];
  FCStore(type, value, bytes);
  return FCLoad(type, bytes);
}

id FCWithoutBlockCasts(id value, FCSignature **signature) {
  for (value = FCUnwrap(value); FCHasTag(value, FCTagCast);
       value = FCUnwrap(FCTagged(value)->_items[0])) {
    *signature = FCTypeSpelled(FCNameInValue(FCTagged(value)))->_signature;
  }
  return value;
}

id FCBlockOfValue(id value, FCSignature *known, BOOL escapes) {
  value = FCWithoutBlockCasts(value, &known);
  if (!value || FCNativeBlock(value)) return FCNativeBlock(value);
  if (!FC_IS(value, FCCallable))
    FCFail(FCBadArgument, @"Expected a block, but got %@", FCDescribeValue(value));
  if (known || ![value canBeBlock]) return [value blockWithSignature:known escapes:escapes];
  FCFail(FCBadArgument, @"The runtime does not record this block's signature. State it, as in "
                        @"cast('void (^)(id, NSError *)', fn)");
}
