#import "FCSignature.h"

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

@implementation FCSignature

+ (instancetype)signatureWithResult:(FCType *)result parameters:(NSArray *)parameters {
  FCSignature *signature = [[self new] autorelease];
  signature->_result = [result retain];
  signature->_parameters = calloc([parameters count] + 1, sizeof(FCType *));
  signature->_offsets = calloc([parameters count] + 1, sizeof(size_t));
  for (FCType *parameter in parameters) {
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

- (void)dealloc {
  [_result release];
  for (NSUInteger i = 0; i < _count; i++) [_parameters[i] release];
  free(_parameters);
  free(_offsets);
  [super dealloc];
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

@end
