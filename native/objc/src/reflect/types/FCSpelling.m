#import "FCSpelling.h"

#import <pthread.h>

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "FCClasses.h"

// clang-format off
#define FC_SPELLING(type) {#type, @encode(type)}
static const struct {
  const char *spelling, *encoding;
} FCSpellings[] = {
    FC_SPELLING(void), FC_SPELLING(id), FC_SPELLING(Class), FC_SPELLING(SEL),
    FC_SPELLING(char), FC_SPELLING(signed char), FC_SPELLING(unsigned char),
    FC_SPELLING(short), FC_SPELLING(unsigned short), FC_SPELLING(unichar),
    FC_SPELLING(int), FC_SPELLING(unsigned), FC_SPELLING(unsigned int),
    FC_SPELLING(long), FC_SPELLING(unsigned long),
    FC_SPELLING(long long), FC_SPELLING(unsigned long long),
    FC_SPELLING(int8_t), FC_SPELLING(int16_t), FC_SPELLING(int32_t), FC_SPELLING(int64_t),
    FC_SPELLING(uint8_t), FC_SPELLING(uint16_t), FC_SPELLING(uint32_t), FC_SPELLING(uint64_t),
    FC_SPELLING(size_t), FC_SPELLING(NSInteger), FC_SPELLING(NSUInteger),
    FC_SPELLING(float), FC_SPELLING(double), FC_SPELLING(NSTimeInterval),
    FC_SPELLING(NSComparisonResult), FC_SPELLING(NSRange),
    {"BOOL", "B"}, {"bool", "B"}, {"CGFloat", "d"}, {"instancetype", "@"},
    {"NSPoint", "{_NSPoint=dd}"}, {"CGPoint", "{CGPoint=dd}"},
    {"NSSize", "{_NSSize=dd}"}, {"CGSize", "{CGSize=dd}"},
    {"NSRect", "{_NSRect={_NSPoint=dd}{_NSSize=dd}}"},
    {"CGRect", "{CGRect={CGPoint=dd}{CGSize=dd}}"},
};
// clang-format on

static const NSUInteger FCLongestSpelling = 1024, FCMostSpellingsKept = 512;

static void FCFailSpelling(NSString *spelling) __attribute__((noreturn));
static void FCFailSpelling(NSString *spelling) {
  FCFail(FCBadArgument,
         @"Cannot read the type '%@'. Spell it as in source, such as 'NSUInteger', 'NSString *' or "
         @"'void (^)(id, BOOL *)', and give an enum as its integer type",
         FCAbridge(spelling, 200));
}

static NSString *FCTrim(NSString *text) {
  return [text stringByTrimmingCharactersInSet:[NSCharacterSet whitespaceAndNewlineCharacterSet]];
}

static NSString *FCTextFromTo(NSString *text, NSUInteger start, NSUInteger end) {
  return FCTrim([text substringWithRange:NSMakeRange(start, end - start)]);
}

static const char *FCEncodingSpelled(NSString *spelling) {
  const char *text = [spelling UTF8String];
  for (size_t i = 0; i < sizeof FCSpellings / sizeof *FCSpellings; i++) {
    if (strcmp(FCSpellings[i].spelling, text) == 0) return FCSpellings[i].encoding;
  }
  return NULL;
}

/** Splits at the commas that are outside all brackets. */
static NSArray *FCSplitParameters(NSString *list) {
  NSMutableArray *parts = [NSMutableArray array];
  NSUInteger start = 0;
  int depth = 0;
  for (NSUInteger i = 0; i <= [list length]; i++) {
    unichar unit = i < [list length] ? [list characterAtIndex:i] : ',';
    depth += (unit == '(' || unit == '<') - (unit == ')' || unit == '>');
    if (unit != ',' || depth != 0) continue;
    [parts addObject:FCTextFromTo(list, start, i)];
    start = i + 1;
  }
  if (depth != 0) FCFailSpelling(list);
  return [parts isEqual:@[ @"" ]] || [parts isEqual:@[ @"void" ]] ? @[] : parts;
}

static FCType *FCBlockSpelled(NSString *spelling, NSUInteger opening) {
  NSRange rest = NSMakeRange(opening + 1, [spelling length] - opening - 1);
  NSUInteger list = [spelling rangeOfString:@"(" options:0 range:rest].location;
  if (list == NSNotFound || ![spelling hasSuffix:@")"]) FCFailSpelling(spelling);
  NSString *middle = FCTextFromTo(spelling, opening + 1, list);
  if (![middle hasPrefix:@"^"] || ![middle hasSuffix:@")"]) FCFailSpelling(spelling);
  NSMutableArray *parameters = [NSMutableArray array];
  for (NSString *part in FCSplitParameters(
           FCTextFromTo(spelling, list + 1, [spelling length] - 1))) {
    [parameters addObject:FCTypeSpelled(part)];
  }
  FCType *result = FCTypeSpelled(FCTextFromTo(spelling, 0, opening));
  return [FCType blockNamed:spelling
                  signature:[FCSignature signatureWithResult:result parameters:parameters]];
}

/** The words and stars of a declaration, without its angle brackets and annotations. */
static NSArray *FCTokensOf(NSString *spelling, NSString **bracketed) {
  NSUInteger open = [spelling rangeOfString:@"<"].location;
  NSUInteger close = [spelling rangeOfString:@">" options:NSBackwardsSearch].location;
  if (open < close && close != NSNotFound) {
    *bracketed = [FCSplitParameters(FCTextFromTo(spelling, open + 1, close)) firstObject];
    spelling = [spelling stringByReplacingCharactersInRange:NSMakeRange(open, close + 1 - open)
                                                 withString:@" "];
  }
  NSMutableArray *tokens = [NSMutableArray
      arrayWithArray:[[spelling stringByReplacingOccurrencesOfString:@"*" withString:@" * "]
                         componentsSeparatedByCharactersInSet:
                             [NSCharacterSet whitespaceAndNewlineCharacterSet]]];
  [tokens removeObjectsInArray:@[
    @"", @"const", @"nullable", @"nonnull", @"_Nullable", @"_Nonnull", @"__kindof",
    @"__autoreleasing"
  ]];
  return tokens;
}

static NSString *FCEncodingOfDeclaration(NSString *spelling) {
  NSString *bracketed = nil;
  NSArray *tokens = FCTokensOf(spelling, &bracketed);
  NSUInteger words = MIN([tokens indexOfObject:@"*"], [tokens count]), stars = 0;
  for (NSString *token in tokens) stars += [token isEqualToString:@"*"];
  NSString *base = [[tokens subarrayWithRange:NSMakeRange(0, words)] componentsJoinedByString:@" "];
  if (stars == 0 && words > 1 && !FCEncodingSpelled(base) &&
      ![base isEqualToString:@"long double"]) {
    // The last word is the parameter's name.
    base = [[tokens subarrayWithRange:NSMakeRange(0, --words)] componentsJoinedByString:@" "];
  }
  const char *known = FCEncodingSpelled(base);
  NSString *encoding;
  if (known && stars > 0 && [base isEqualToString:@"char"]) {
    encoding = @"r*";
    stars--;
  } else if (known) {
    encoding =
        *known == '@' && bracketed ? [NSString stringWithFormat:@"@\"<%@>\"", bracketed] : @(known);
  } else if (words != 1 || strpbrk([base UTF8String], "\"<>()^[],")) {
    FCFailSpelling(spelling);
  } else if (stars > 0 || FCFindClass(base)) {
    encoding = [NSString stringWithFormat:@"@\"%@\"", base];
    stars -= stars > 0;
  } else {
    // GCC's runtime only knows the protocols that some class adopts, so any name may be one.
    encoding = [NSString stringWithFormat:@"@\"<%@>\"", base];
  }
  return [[@"" stringByPaddingToLength:stars withString:@"^"
                       startingAtIndex:0] stringByAppendingString:encoding];
}

static FCType *FCParseSpelling(NSString *spelling) {
  if ([spelling length] > FCLongestSpelling) FCFailSpelling(spelling);
  FCCheckDepth(0, 0);
  spelling = FCTrim(spelling);
  if ([spelling isEqualToString:@"NSComparator"]) spelling = @"NSComparisonResult (^)(id, id)";
  if ([spelling isEqualToString:@"dispatch_block_t"]) spelling = @"void (^)(void)";
  NSUInteger opening = [spelling rangeOfString:@"("].location;
  if ([spelling hasPrefix:@"{"] && opening == NSNotFound)
    return [FCType typeWithEncoding:[spelling UTF8String]];
  if ([spelling isEqualToString:@"NSComparisonResult"]) return [FCType comparisonResult];
  if (opening == NSNotFound)
    return [FCType typeWithEncoding:[FCEncodingOfDeclaration(spelling) UTF8String]];

  FCType *block = FCBlockSpelled(spelling, opening);
  // An unknown word here is more likely an enum than a protocol, and reading it as an object would
  // crash.
  FCSignature *signature = block->_signature;
  for (NSUInteger i = 0; i <= signature->_count; i++) {
    FCType *type = signature->_parameters[i] ?: signature->_result;
    if (!type->_protocolName) continue;
    NSString *bracketed = [@"<" stringByAppendingString:type->_protocolName];
    if ([[spelling stringByReplacingOccurrencesOfString:@" "
                                             withString:@""] rangeOfString:bracketed]
            .length == 0) {
      FCFailSpelling(type->_protocolName);
    }
  }
  return block;
}

FCType *FCTypeSpelled(NSString *spelling) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  static NSMutableDictionary *known;
  pthread_mutex_lock(&lock);
  FCType *type = [[[known objectForKey:spelling] retain] autorelease];
  pthread_mutex_unlock(&lock);
  if (type) return type;

  type = FCParseSpelling(spelling);
  pthread_mutex_lock(&lock);
  if (!known) known = [NSMutableDictionary new];
  if ([known count] == FCMostSpellingsKept) [known removeAllObjects];
  // What was taken for a protocol may be a class once another library has been loaded.
  if (!type->_protocolName) [known setObject:type forKey:spelling];
  pthread_mutex_unlock(&lock);
  return type;
}
