#import "FCExtents.h"

#import "../../platform/FCRuntime.h"
#import "../types/FCPointer.h"

/** Foundation's getters that fill as much as their receiver holds. */
// clang-format off
static const struct {
  const char *className;
  NSString *selector;
  const char *getter;
} FCWholeGetters[] = {
    {"NSArray", @"getObjects:", "count"},
    {"NSDictionary", @"getObjects:andKeys:", "count"},
    {"NSData", @"getBytes:", "length"},
    {"NSString", @"getCharacters:", "length"},
    {"NSString", @"getCString:", NULL},
    {"NSIndexPath", @"getIndexes:", "length"},
    {"NSValue", @"getValue:", "objCType"},
};
// clang-format on

static BOOL FCIsPointer(FCType *type) {
  return type->_kind == FCKindPointer || type->_kind == FCKindCString;
}

/** Whether the type says nothing of the memory but that it is bytes. */
static BOOL FCPointsToBytes(FCType *type) {
  return type->_kind == FCKindCString ||
         (type->_kind == FCKindPointer && type->_inner->_kind == FCKindVoid);
}

static BOOL FCIsRange(FCType *type) {
  return [type->_name isEqualToString:@"NSRange"] || [type->_name hasSuffix:@"CFRange"];
}

static BOOL FCNamesLength(NSString *name) {
  NSArray *words = FCWordsOfName(name);
  return [@[
           @"length", @"len", @"count", @"cnt", @"size", @"sz", @"capacity", @"n", @"nbyte",
           @"nbytes", @"nitems", @"nmemb", @"nel"
         ] containsObject:[words lastObject]] ||
         [@[ @"max", @"num" ] containsObject:[words firstObject]] || [name hasSuffix:@"len"] ||
         [name hasSuffix:@"lenp"] || [name hasSuffix:@"size"];
}

static BOOL FCContains(NSString *text, NSString *part) {
  return [text rangeOfString:part].length > 0;
}

static FCExtent *FCCreateExtents(FCSignature *signature) {
  FCExtent *extents = NULL;
  for (NSUInteger i = 0; i < signature->_count; i++) {
    FCType *type = signature->_parameters[i];
    if (!FCIsPointer(type)) continue;
    if (!extents) extents = calloc(signature->_count, sizeof(FCExtent));
    BOOL isOpaque = type->_inner && type->_inner->_kind == FCKindUnsupported;
    extents[i] = (FCExtent){.kind = isOpaque            ? FCExtentForeign
                                    : type->_length > 0 ? FCExtentFixed
                                                        : FCExtentUnknown,
                            .count = NSNotFound,
                            .factor = NSNotFound,
                            .encoding = NSNotFound};
  }
  return extents;
}

/** The parameter after `index`, passing over pointers like it, as in `objects:forKeys:count:`. */
static NSUInteger FCNextUnlike(FCSignature *signature, NSUInteger index) {
  FCType *pointee = FCPointeeOf(signature->_parameters[index]);
  do index++;
  while (index < signature->_count && FCIsPointer(signature->_parameters[index]) &&
         FCPointeeOf(signature->_parameters[index])->_size == pointee->_size);
  return index;
}

static BOOL FCNamesSeveral(NSString *label, FCType *pointee) {
  if (pointee->_kind == FCKindObject)
    return [label hasSuffix:@"bjects"] || [label hasSuffix:@"Keys"];
  return [label hasSuffix:@"Array"] ||
         ([label hasSuffix:@"s"] && ![label hasSuffix:@"ss"] && ![label hasSuffix:@"us"]);
}

/** The parameter that gives the number of elements of the pointer at `index`, or NSNotFound. */
static NSUInteger FCCountInMethod(FCSignature *signature, NSArray *labels, NSUInteger index,
                                  BOOL isSeveral) {
  FCType *type = signature->_parameters[index];
  NSUInteger next = isSeveral ? FCNextUnlike(signature, index) : index + 1;
  if (next < signature->_count) {
    NSString *label = [labels objectAtIndex:next];
    BOOL isText = type->_kind == FCKindCString && type->_isConst;
    // After a string, `capacity:` or `maxLines:` is about something else.
    BOOL isLength =
        isText ? [label hasSuffix:@"ength"] || [@[ @"count", @"size" ] containsObject:label]
               : FCNamesLength(label);
    if (FCIsInteger(signature->_parameters[next]) && isLength) return next;
    if (isText) return NSNotFound;
    if (FCIsRange(signature->_parameters[next]) && [label isEqualToString:@"range"]) return next;
  }
  BOOL beginsWithRange =
      FCIsRange(signature->_parameters[0]) && [[labels firstObject] hasSuffix:@"InRange"];
  BOOL isText = type->_kind == FCKindCString && type->_isConst;
  return isSeveral && beginsWithRange && !isText ? 0 : NSNotFound;
}

static NSUInteger FCIndexOfLabel(NSArray *labels, NSString *suffix) {
  for (NSString *label in labels) {
    if ([[label lowercaseString] hasSuffix:suffix]) return [labels indexOfObject:label];
  }
  return NSNotFound;
}

static void FCMeasureByReceiver(FCExtent *extent, NSString *selector, Class cls) {
  for (size_t i = 0; i < sizeof FCWholeGetters / sizeof *FCWholeGetters; i++) {
    if (![selector isEqualToString:FCWholeGetters[i].selector] ||
        !FCIsSubclass(cls, objc_getClass(FCWholeGetters[i].className)))
      continue;
    extent->getter = FCWholeGetters[i].getter;
    extent->kind = extent->getter ? FCExtentMeasured : FCExtentForeign;
  }
}

/** The kind of a method's pointer that nothing measures. */
static FCExtentKind FCKindInMethod(FCSignature *signature, NSString *selector, NSUInteger index,
                                   BOOL isSeveral, BOOL isSystem) {
  FCType *type = signature->_parameters[index], *next = signature->_parameters[index + 1];
  // The system's headers say `const`, and call a length one, wherever they can. An app's may not.
  BOOL mayHaveRoom = !isSystem && next && FCIsInteger(next);
  if (type->_kind == FCKindCString) {
    BOOL isFilled = !type->_isConst && (isSystem || mayHaveRoom || [selector hasPrefix:@"get"]);
    return isFilled ? FCExtentUnknown : FCExtentText;
  }
  // As in `getLineDash:count:`, which reports how many it has written.
  BOOL reportsCount = next && FCIsPointer(next) && FCIsPlainData(type->_inner) &&
                      [[FCLabelsOfSelector(selector) objectAtIndex:index + 1] isEqual:@"count"];
  return isSeveral || mayHaveRoom || reportsCount ? FCExtentUnknown : FCExtentFixed;
}

FCExtent *FCCreateExtentsOfMethod(FCSignature *signature, NSString *selector, Class cls,
                                  BOOL isSystem) {
  FCExtent *extents = FCCreateExtents(signature);
  NSArray *labels = extents ? FCLabelsOfSelector(selector) : nil;
  for (NSUInteger i = 0; i < [labels count]; i++) {
    FCExtent *extent = &extents[i];
    if (extent->kind == FCExtentNone) continue;
    FCType *type = signature->_parameters[i];
    NSString *label = [labels objectAtIndex:i];
    extent->mayBeNull = FCIsOptionalPointer(label);
    if (extent->kind != FCExtentUnknown) continue;

    BOOL isSeveral = FCPointsToBytes(type) || FCNamesSeveral(label, type->_inner);
    extent->count = FCCountInMethod(signature, labels, i, isSeveral);
    NSUInteger encoding = FCIndexOfLabel(labels, @"objctype");
    if (type->_kind == FCKindPointer && FCPointsToBytes(type) && extent->count == NSNotFound &&
        encoding != NSNotFound && signature->_parameters[encoding]->_kind == FCKindCString) {
      extent->encoding = encoding;
      extent->count = FCIndexOfLabel(labels, @"count");
    }
    BOOL isMeasured = extent->count != NSNotFound || extent->encoding != NSNotFound;
    extent->kind =
        isMeasured ? FCExtentMeasured : FCKindInMethod(signature, selector, i, isSeveral, isSystem);
    // These older getters add a NUL to the most that they are allowed.
    extent->spare =
        [selector hasPrefix:@"getCString:maxLength:"] && !FCContains(selector, @"encoding");
    FCMeasureByReceiver(extent, selector, cls);

    BOOL isKept = FCContains(label, @"NoCopy") || [label hasSuffix:@"ToBuffer"] ||
                  (extent->kind == FCExtentUnknown && type->_kind == FCKindPointer &&
                   FCPointsToBytes(type) && (extent->mayBeNull || [label hasSuffix:@"Pointer"]));
    if (isKept && !(type->_kind == FCKindCString && type->_isConst)) extent->kind = FCExtentForeign;
    // Cocoa lets a caller leave out the results that it has no use for.
    extent->mayBeNull |= isSystem && extent->kind == FCExtentFixed && !type->_isConst &&
                         ![selector isEqualToString:@"getBuffer:length:"];
  }
  return extents;
}

static NSString *FCNameAt(FCSignature *signature, NSUInteger index) {
  return index < [signature->_names count] ? [signature->_names objectAtIndex:index] : @"";
}

/** Whether its name or its type says that the parameter is a length, or points to one. */
static BOOL FCIsLength(FCSignature *signature, NSUInteger index, BOOL mayBePointer) {
  if (index >= signature->_fixedCount) return NO;
  FCType *type = signature->_parameters[index];
  NSString *name = [FCNameAt(signature, index) lowercaseString];
  if (mayBePointer && type->_kind == FCKindPointer) type = type->_inner;
  if (!FCIsInteger(type) || type->_size < 4) return NO;
  BOOL isPlace = FCContains(name, @"off") || FCContains(name, @"index") || FCContains(name, @"pos");
  return FCNamesLength(FCNameAt(signature, index)) || (type->_isSize && !isPlace);
}

static BOOL FCIsBuffer(FCType *type) {
  return FCPointsToBytes(type) ||
         (type->_kind == FCKindPointer && FCIsInteger(type->_inner) && type->_inner->_size == 1);
}

static NSUInteger FCCountInFunction(FCSignature *signature, NSUInteger index) {
  FCType **types = signature->_parameters;
  BOOL isText = types[index]->_kind == FCKindCString && types[index]->_isConst;
  if (isText) return FCIsLength(signature, index + 1, NO) ? index + 1 : NSNotFound;
  BOOL isBuffer = FCIsBuffer(types[index]);
  // `memcpy` has another buffer before its length, and `memset` a byte.
  for (NSUInteger i = index + 1; isBuffer && i < signature->_fixedCount; i++) {
    if (FCIsLength(signature, i, i == index + 1)) return i;
    if (!FCIsBuffer(types[i]) && !FCIsInteger(types[i])) break;
  }
  NSUInteger next = FCNextUnlike(signature, index);
  if (FCIsLength(signature, next, NO)) return next;
  if (next < signature->_fixedCount && FCIsInteger(types[next]) &&
      ![FCNameAt(signature, next) length])
    return next;
  if (index == 0 || (index > 1 && FCIsPointer(types[index - 2]))) return NSNotFound;
  BOOL isSeveral =
      isBuffer || FCNamesSeveral(FCNameAt(signature, index), FCPointeeOf(types[index]));
  BOOL comesFirst = FCIsLength(signature, index - 1, NO) || FCIsRange(types[index - 1]);
  return isSeveral && comesFirst ? index - 1 : NSNotFound;
}

FCExtent *FCCreateExtentsOfFunction(FCSignature *signature, NSString *name) {
  FCExtent *extents = FCCreateExtents(signature);
  NSArray *keepers = @[
    @"realloc", @"reallocf", @"setvbuf", @"CGBitmapContextCreate", @"CGDataProviderCreateWithData"
  ];
  BOOL keepsMemory =
      FCContains(name, @"NoCopy") || [name hasSuffix:@"free"] || [keepers containsObject:name];
  for (NSUInteger i = 0; extents && i < signature->_count; i++) {
    FCExtent *extent = &extents[i];
    FCType *type = signature->_parameters[i];
    extent->mayBeNull = !type->_isNonnull;
    if (extent->kind != FCExtentUnknown) continue;
    BOOL isText = type->_kind == FCKindCString && type->_isConst;
    // `strncmp` and its kin stop at a NUL, whatever the length.
    if (!(isText && [name hasPrefix:@"str"])) extent->count = FCCountInFunction(signature, i);
    // `fread` and `qsort` take a number of elements and the size of one.
    if (extent->count != NSNotFound && extent->count > i && FCPointsToBytes(type) &&
        FCIsLength(signature, extent->count + 1, NO) &&
        signature->_parameters[extent->count + 1]->_isSize)
      extent->factor = extent->count + 1;
    extent->kind = keepsMemory && FCIsBuffer(type) ? FCExtentForeign
                   : extent->count != NSNotFound   ? FCExtentMeasured
                   : isText                        ? FCExtentText
                   : FCIsBuffer(type)              ? FCExtentUnknown
                                                   : FCExtentFixed;
  }
  return extents;
}
