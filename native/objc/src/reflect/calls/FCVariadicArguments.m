#import "FCVariadicArguments.h"

#import "../../wire/FCFailure.h"
#import "../convert/FCFormat.h"
#import "../convert/FCObjects.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCMemoryArguments.h"
#import "FCOut.h"

static FCType *FCPointerToOut(FCOut *out) {
  FCType *type = [FCType pointerTo:out.element isConst:NO];
  type->_length = 1;  // Whatever it has room for is the caller's word.
  return type;
}

static FCType *FCTypeOfVariadicValue(id given, NSUInteger index) {
  id value = FCWithoutMark(given);
  if (FCHasTag(value, FCTagCast)) return FCTypeSpelled(FCNameInValue(value));
  if (FC_IS_EXACTLY(value, FCOut)) return FCPointerToOut(value);
  if (FC_IS_EXACTLY(value, FCScalar)) return [(FCScalar *)value type];
  if (FC_IS_EXACTLY(value, FCPointer)) return [(FCPointer *)value type];
  value = FCUnwrap(value);
  BOOL isText = FC_IS(value, NSString) || FC_IS(value, NSData);
  if (!isText && !FC_IS(value, NSNumber)) return FCTypeSpelled(@"id");
  FCFail(FCBadArgument,
         @"Argument %lu is variadic, so nothing says what C type it has. State it, as in %@",
         (unsigned long)index + 1,
         isText                     ? @"cast('const char *', value) or cast('id', value)"
         : FCIsBoolean(value)       ? @"cast('BOOL', value)"
         : *[value objCType] == 'd' ? @"cast('double', value)"
                                    : @"cast('long', value)");
}

/** Whether `out` has room for what the specifier at `*cursor` stores. Moves the cursor past it. */
static BOOL FCScansInto(const char **cursor, FCOut *out) {
  char *at;
  unsigned long width = strtoul(*cursor, &at, 10);
  size_t letters = strspn(at, "hlqjzt");
  size_t size = letters == 0 ? 4 : *at != 'h' ? 8 : letters == 1 ? 2 : 1;
  char conversion = at[letters];
  *cursor = at + letters + (conversion != 0);
  if (!out || !conversion || out.element->_size == 0) return NO;
  FCType *element = out.element;
  if (strchr("diouxXn", conversion)) return FCIsInteger(element) && element->_size == size;
  if (strchr("aefgAEFG", conversion)) return element->_kind == FCKindReal && element->_size == size;
  size_t needed = conversion == 'c' ? MAX(width, 1u) : width ? width + 1 : SIZE_MAX;
  return strchr("sc[", conversion) && letters == 0 && element->_size == 1 && width < SIZE_MAX &&
         needed <= [[out open] length];
}

static void FCCheckScanFormat(NSString *format, const id *values, NSUInteger count) {
  NSUInteger used = 0;
  for (const char *at = [format UTF8String]; at && (at = strchr(at, '%'));) {
    if (*++at == '%' || *at == '*') {
      at++;
      continue;
    }
    id value = used < count ? FCWithoutMark(values[used]) : nil;
    used++;
    if (FCScansInto(&at, FC_IS_EXACTLY(value, FCOut) ? value : nil)) continue;
    FCFail(FCBadArgument,
           @"Specifier %lu of the format needs an out of its own type. A %%s needs a "
           @"width, and an array of more chars than that",
           (unsigned long)used);
  }
  if (used < count)
    FCFail(FCBadArgument, @"The format uses %lu of the %lu values given", (unsigned long)used,
           (unsigned long)count);
}

/** The last fixed argument, if it is text that the function is likely to read as a format. */
static NSString *FCFormatOfCall(FCSignature *declared, NSString *name, const id *values) {
  if (declared->_count == 0) return nil;
  NSUInteger last = declared->_count - 1;
  FCKind kind = declared->_parameters[last]->_kind;
  id text = kind == FCKindCString || kind == FCKindObject ? FCObjectOfValue(values[last]) : nil;
  NSString *names = [[name stringByAppendingString:[declared->_names lastObject]] lowercaseString];
  BOOL isNamed = NO;
  for (NSString *word in @[ @"printf", @"scanf", @"format", @"fmt", @"nslog", @"syslog" ])
    isNamed |= [names rangeOfString:word].length > 0;
  if (FC_IS(text, NSString)) return isNamed || [text rangeOfString:@"%"].length ? text : nil;
  if (isNamed && (kind == FCKindCString || kind == FCKindObject))
    FCFail(FCBadArgument, @"Expected a format string, but got %@", FCDescribeValue(text));
  return nil;
}

FCSignature *FCSignatureOfVariadicCall(FCSignature *declared, NSString *name, const id *values,
                                       NSUInteger count) {
  NSUInteger fixed = declared->_count;
  NSMutableArray *types = [NSMutableArray arrayWithObjects:declared->_parameters count:fixed];
  NSString *format = FCFormatOfCall(declared, name, values);
  if (format && [name hasSuffix:@"scanf"]) {
    FCCheckScanFormat(format, values + fixed, count - fixed);
  } else if (format) {
    BOOL isC = declared->_parameters[fixed - 1]->_kind == FCKindCString;
    [types addObjectsFromArray:FCTypesOfFormat(format, isC, values + fixed, count - fixed)];
  }
  for (NSUInteger i = [types count]; i < count; i++) {
    FCType *type = FCTypeOfVariadicValue(values[i], i);
    if (type->_fields) FCFail(FCBadArgument, @"A struct cannot be a variadic argument");
    [types addObject:type];
  }
  FCSignature *signature = [FCSignature signatureWithResult:declared->_result parameters:types];
  signature->_isVariadic = YES;
  signature->_fixedCount = fixed;
  signature->_names = [declared->_names copy];
  return signature;
}
