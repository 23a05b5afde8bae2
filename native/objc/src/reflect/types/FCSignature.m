#import "FCSignature.h"

/** A frame is on the stack, and on x86-64 twice more. */
static const size_t FCMostFrameWords = 2048;

NSArray *FCLabelsOfSelector(NSString *selector) {
  NSArray *parts = [selector componentsSeparatedByString:@":"];
  return [parts subarrayWithRange:NSMakeRange(0, [parts count] - 1)];
}

NSArray *FCWordsOfName(NSString *name) {
  NSMutableString *spaced = [NSMutableString string];
  BOOL afterLower = NO;
  for (NSUInteger i = 0; i < [name length]; i++) {
    unichar unit = [name characterAtIndex:i];
    BOOL isUpper = unit >= 'A' && unit <= 'Z', isLetter = unit < 128 && isalnum(unit);
    if (afterLower && (isUpper || !isLetter)) [spaced appendString:@" "];
    if (isLetter) [spaced appendFormat:@"%c", tolower(unit)];
    afterLower = isLetter && !isUpper;
  }
  return [[spaced stringByTrimmingCharactersInSet:[NSCharacterSet whitespaceCharacterSet]]
      componentsSeparatedByString:@" "];
}

FCType *FCTypeOfValueNamed(FCType *type, NSString *name, char boolEncoding) {
  FCType *asBool = [type asBoolIfEncodedAs:boolEncoding];
  if (asBool == type) return type;
  NSArray *words = FCWordsOfName(name);
  NSString *verb = [words firstObject];
  if ([@[ @"is", @"has", @"can", @"should", @"contains" ] containsObject:verb]) return asBool;
  // `readByte` gives a byte, but `readByte:` and `writeByte:` report success.
  if ([name hasSuffix:@":"] && [@[ @"read", @"write", @"scan" ] containsObject:verb]) return asBool;
  return [words firstObjectCommonWithArray:@[ @"char", @"uchar", @"byte", @"int8", @"uint8" ]]
             ? type
             : asBool;
}

BOOL FCIsOptionalPointer(NSString *label) {
  NSArray *words = FCWordsOfName(label);
  return [@[ @"zone", @"context" ] containsObject:[words lastObject]] ||
         [label hasPrefix:@"into"] || [@[
           @"contextInfo", @"isDirectory", @"effectiveRange", @"longestEffectiveRange", @"format",
           @"usedEncoding", @"errorDescription", @"resultingItemURL", @"documentAttributes"
         ] containsObject:label];
}

/** An encoding shows `NSError **` as `id *`, so the label has to tell it from a buffer. */
NSUInteger FCErrorParameter(FCSignature *signature, NSString *selector) {
  for (NSUInteger i = signature->_count; i-- > 0;) {
    FCType *type = signature->_parameters[i];
    if (type->_kind != FCKindPointer || type->_isConst || type->_inner->_kind != FCKindObject)
      continue;
    if ([type->_inner->_className isEqualToString:@"NSError"]) return i;
    if (!selector || type->_inner->_className) continue;
    NSString *label = [FCLabelsOfSelector(selector) objectAtIndex:i];
    if ([[FCWordsOfName(label) lastObject] isEqualToString:@"error"]) return i;
    BOOL fillsBuffer = [[FCWordsOfName(selector) firstObject] isEqualToString:@"get"] ||
                       [label hasSuffix:@"bjects"];
    if (i + 1 == signature->_count && !fillsBuffer && !FCIsOptionalPointer(label)) return i;
  }
  return NSNotFound;
}

static BOOL FCIsInFamily(NSString *selector, const char *family) {
  const char *name = [selector UTF8String];
  name += strspn(name, "_");
  return strncmp(name, family, strlen(family)) == 0 &&
         !islower((unsigned char)name[strlen(family)]);
}

FCFamily FCFamilyOfSelector(NSString *selector, FCSignature *signature) {
  if (signature && signature->_result->_kind != FCKindObject) return FCFamilyNone;
  if (FCIsInFamily(selector, "init")) return FCFamilyInit;
  BOOL isOwned = FCIsInFamily(selector, "alloc") || FCIsInFamily(selector, "new") ||
                 FCIsInFamily(selector, "copy") || FCIsInFamily(selector, "mutableCopy");
  return isOwned ? FCFamilyOwned : FCFamilyNone;
}

static void FCAddLeaves(FCShape *shape, FCType *type, size_t start) {
  if (!type->_fields && type->_size > 0 && shape->count++ < FCMostLeaves) {
    shape->leaves[shape->count - 1].offset = (uint16_t)start;
    shape->leaves[shape->count - 1].size = (uint16_t)type->_size;
    shape->leaves[shape->count - 1].isReal = type->_kind == FCKindReal;
  }
  size_t offset = 0;
  for (FCType *field in type->_fields) {
    offset = FCAlign(offset, field);
    FCAddLeaves(shape, field, start + offset);
    offset += field->_size;
  }
}

static FCShape *FCGetShape(FCType *type, FCShape *shape) {
  memset(shape, 0, sizeof *shape);
  shape->size = type->_size;
  shape->isStruct = type->_fields != nil;
  FCAddLeaves(shape, type, 0);
  return shape;
}

const FCLayout *FCLayoutOfSignature(FCSignature *signature, size_t hidden) {
  FCLayout *known = __atomic_load_n(&signature->_layouts[hidden], __ATOMIC_ACQUIRE);
  if (known) return known;
  FCShape shape;
  FCLayout *layout =
      FCCreateLayout(FCGetShape(signature->_result, &shape), hidden, signature->_count);
  for (NSUInteger i = 0; i < signature->_count; i++)
    FCAddArgument(layout, FCGetShape(signature->_parameters[i], &shape),
                  i >= signature->_fixedCount);
  if (__atomic_compare_exchange_n(&signature->_layouts[hidden], &known, layout, NO,
                                  __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE))
    return layout;
  free(layout);
  return known;
}

static BOOL FCTypesAgree(FCType *a, FCType *b) {
  if (a->_kind == FCKindUnsupported || b->_kind == FCKindUnsupported) return NO;
  if (FCIsPlainData(a) != FCIsPlainData(b)) return NO;
  if ((a->_kind == FCKindSelector) != (b->_kind == FCKindSelector)) return NO;
  FCShape first, second;
  return memcmp(FCGetShape(a, &first), FCGetShape(b, &second), sizeof first) == 0;
}

@implementation FCSignature

+ (instancetype)signatureWithResult:(FCType *)result parameters:(NSArray *)parameters {
  FCSignature *signature = [[self new] autorelease];
  signature->_result = [result retain];
  signature->_parameters = calloc([parameters count] + 1, sizeof(FCType *));
  signature->_offsets = calloc([parameters count] + 1, sizeof(size_t));
  signature->_fixedCount = [parameters count];
  for (FCType *declared in parameters) {
    FCType *parameter = [declared decayed];
    signature->_offsets[signature->_count] = signature->_frameWords;
    signature->_parameters[signature->_count] = [parameter retain];
    signature->_count++;
    signature->_frameWords += (parameter->_size + 7) / 8;
  }
  return signature;
}

+ (instancetype)signatureOfSelector:(NSString *)selector encoding:(const char *)encoding {
  return [self signatureOfSelector:selector encoding:encoding boolEncoding:@encode(BOOL)[0]];
}

+ (instancetype)signatureOfSelector:(NSString *)selector
                           encoding:(const char *)encoding
                       boolEncoding:(char)boolEncoding {
  NSArray *labels = FCLabelsOfSelector(selector);
  NSString *head = [labels count] ? [[labels firstObject] stringByAppendingString:@":"] : selector;
  FCType *result = FCTypeOfValueNamed([FCType readFrom:&encoding], head, boolEncoding);
  [FCType readFrom:&encoding];  // self
  [FCType readFrom:&encoding];  // _cmd
  // Going by the labels gives a parameter that clang could not encode, a vector, a type too.
  NSMutableArray *parameters = [NSMutableArray array];
  for (NSString *label in labels) {
    [parameters addObject:FCTypeOfValueNamed([FCType readFrom:&encoding], label, boolEncoding)];
  }
  return [self signatureWithResult:result parameters:parameters];
}

+ (instancetype)signatureOfBlockEncoding:(const char *)encoding {
  FCType *result = [[FCType readFrom:&encoding] asBoolIfEncodedAs:@encode(BOOL)[0]];
  [FCType readFrom:&encoding];  // The block.
  NSMutableArray *parameters = [NSMutableArray array];
  while (*encoding && *encoding != '>')
    [parameters addObject:[[FCType readFrom:&encoding] asBoolIfEncodedAs:@encode(BOOL)[0]]];
  return [self signatureWithResult:result parameters:parameters];
}

- (void)dealloc {
  for (size_t i = 0; i < 3; i++) free(_layouts[i]);
  [_names release];
  [_result release];
  for (NSUInteger i = 0; i < _count; i++) [_parameters[i] release];
  free(_parameters);
  free(_offsets);
  [super dealloc];
}

/** Without the names in it, which not every reader of encodings accepts. */
static NSString *FCBareEncoding(FCType *type) {
  if (type->_kind == FCKindObject && !type->_coreName) return @"@";
  if (type->_kind == FCKindBlock) return @"@?";
  return type->_isConst ? [@"r" stringByAppendingString:type->_encoding] : type->_encoding;
}

- (NSString *)encodingWithHidden:(NSString *)hidden {
  NSMutableString *encoding =
      [NSMutableString stringWithFormat:@"%@%@", FCBareEncoding(_result), hidden];
  for (NSUInteger i = 0; i < _count; i++) [encoding appendString:FCBareEncoding(_parameters[i])];
  return encoding;
}

- (NSString *)plainEncodingWithHidden:(NSString *)hidden {
  NSMutableString *encoding =
      [NSMutableString stringWithFormat:@"%@%@", _result->_plainEncoding, hidden];
  for (NSUInteger i = 0; i < _count; i++) [encoding appendString:_parameters[i]->_plainEncoding];
  return encoding;
}

- (NSMethodSignature *)methodSignature {
  return
      [NSMethodSignature signatureWithObjCTypes:[[self plainEncodingWithHidden:@"@:"] UTF8String]];
}

- (NSString *)refusal {
  if (_result->_kind > FCKindStruct)
    return [NSString stringWithFormat:@"it returns %@, which cannot be read", _result->_name];
  for (NSUInteger i = 0; i < _count; i++) {
    FCType *type = _parameters[i];
    BOOL isList = [type->_encoding rangeOfString:@"__va_list"].length > 0;
    if (!isList && type->_size > 0) continue;
    return [NSString stringWithFormat:@"parameter %lu is %@, which is not plain numbers",
                                      (unsigned long)i + 1, isList ? @"a va_list" : type->_name];
  }
  return _frameWords > FCMostFrameWords ? @"its parameters are too many or too large" : nil;
}

- (BOOL)agreesWith:(FCSignature *)other {
  BOOL agrees = _count == other->_count && FCTypesAgree(_result, other->_result);
  for (NSUInteger i = 0; agrees && i < _count; i++)
    agrees = FCTypesAgree(_parameters[i], other->_parameters[i]);
  return agrees;
}

- (NSString *)spelling {
  NSMutableArray *names = [NSMutableArray array];
  for (NSUInteger i = 0; i < _fixedCount; i++) [names addObject:_parameters[i]->_name];
  if (_isVariadic) [names addObject:@"..."];
  return
      [NSString stringWithFormat:@"%@ (%@)", _result->_name,
                                 [names count] ? [names componentsJoinedByString:@", "] : @"void"];
}

@end
