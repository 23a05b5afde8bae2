#import "FCFormat.h"

#import "../../wire/FCFailure.h"
#import "../policy/FCMemoryRules.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCConversions.h"
#import "FCObjects.h"

/** Foundation pads on the stack. */
static const long FCWidestField = 4096;

typedef struct {
  NSString *format;
  NSUInteger at;
  const id *values;
  NSUInteger count, next;
  BOOL isPositional;
  NSMutableIndexSet *used;
  /** For a C function: each value's type, by its index. `isC` says that printf will read them. */
  NSMutableDictionary *types;
  NSUInteger last;
  BOOL isC;
} FCFormatReader;

static unichar FCPeek(FCFormatReader *reader) {
  return reader->at < [reader->format length] ? [reader->format characterAtIndex:reader->at] : 0;
}

/** Reads the run of characters that are among `set`. */
static NSString *FCReadRun(FCFormatReader *reader, const char *set) {
  NSUInteger start = reader->at;
  while (FCPeek(reader) && FCPeek(reader) < 128 && strchr(set, FCPeek(reader))) reader->at++;
  return [reader->format substringWithRange:NSMakeRange(start, reader->at - start)];
}

static long FCReadDigits(FCFormatReader *reader) {
  return strtol([FCReadRun(reader, "0123456789") UTF8String], NULL, 10);
}

/** Reads `n$`, if it comes next, and returns n or 0. */
static NSUInteger FCReadPosition(FCFormatReader *reader) {
  NSUInteger start = reader->at, position = (NSUInteger)FCReadDigits(reader);
  BOOL found = position > 0 && FCPeek(reader) == '$';
  reader->at = found ? reader->at + 1 : start;
  return found ? position : 0;
}

static id FCTakeValue(FCFormatReader *reader, NSUInteger position) {
  if (position ? reader->next > 0 : reader->isPositional) {
    FCFail(FCBadArgument, @"A format cannot mix numbered and unnumbered specifiers");
  }
  reader->isPositional = position > 0;
  NSUInteger index = position ? position - 1 : reader->next++;
  if (index >= reader->count) {
    FCFail(FCBadArgument, @"The format needs more values than the %lu given",
           (unsigned long)reader->count);
  }
  [reader->used addIndex:reader->last = index];
  return reader->values[index];
}

/** Notes the type of the value that was taken last, and returns it. */
static NSString *FCNoteType(FCFormatReader *reader, NSString *spelling) {
  NSString *before = [reader->types objectForKey:@(reader->last)];
  if (before && ![before isEqualToString:spelling])
    FCFail(FCBadArgument, @"The format takes one value as both %@ and %@", before, spelling);
  [reader->types setObject:spelling forKey:@(reader->last)];
  return spelling;
}

static uint64_t FCWordOfValue(id value, NSString *spelling) {
  FCType *type = FCTypeSpelled(spelling);
  uint64_t word = 0;
  // C promotes a BOOL here, so `%d` takes one.
  FCStore(type, FCIsBoolean(value) && type->_kind != FCKindReal ? @([value intValue]) : value,
          &word);
  return FCWordAt(type, &word);
}

/** Reads a width or a precision: digits, or `*` for a value. */
static long FCReadAmount(FCFormatReader *reader) {
  long amount;
  if (FCPeek(reader) == '*') {
    reader->at++;
    id value = FCTakeValue(reader, FCReadPosition(reader));
    amount = (long)FCWordOfValue(value, FCNoteType(reader, @"int"));
  } else {
    amount = FCReadDigits(reader);
  }
  if (labs(amount) > FCWidestField)
    FCFail(FCBadArgument, @"A width or precision may be at most %ld", FCWidestField);
  return amount;
}

static NSString *FCFormatOne(id locale, NSString *specifier, ...) {
  va_list value;
  va_start(value, specifier);
  NSString *text = [[NSString alloc] initWithFormat:specifier locale:locale arguments:value];
  va_end(value);
  return [text autorelease];
}

/** `%s` is done here, since Foundation would read the characters in the system's legacy encoding.
 */
static NSString *FCFormatText(id value, long width, long precision) {
  id text = value ? FCObjectOfValue(FCCast(FCTypeSpelled(@"const char *"), value)) : @"(null)";
  if (!FC_IS(text, NSString)) FCFail(FCBadArgument, @"%%s takes UTF-8 text");
  if (precision >= 0 && (NSUInteger)precision < [text length]) {
    text =
        [text substringToIndex:[text rangeOfComposedCharacterSequenceAtIndex:(NSUInteger)precision]
                                   .location];
  }
  NSUInteger missing = (NSUInteger)MAX(labs(width) - (long)[text length], 0);
  NSString *padding = [@"" stringByPaddingToLength:missing withString:@" " startingAtIndex:0];
  return width < 0 ? [text stringByAppendingString:padding]
                   : [padding stringByAppendingString:text];
}

static NSString *FCIntegerType(NSString *length, BOOL isSigned) {
  NSUInteger index =
      [@[ @"hh", @"h", @"", @"l", @"ll", @"q", @"z", @"t", @"j" ] indexOfObject:length];
  if (index == NSNotFound) FCFail(FCBadArgument, @"'%@' is not the length of an integer", length);
  static NSString *const types[2][4] = {{@"uint8_t", @"uint16_t", @"uint32_t", @"uint64_t"},
                                        {@"int8_t", @"int16_t", @"int", @"long"}};
  return types[isSigned ? 1 : 0][MIN(index, 3u)];
}

static NSString *FCTypeOfSpecifier(FCFormatReader *reader, char conversion, NSString *length,
                                   id value) {
  if (strchr("diuxXo", conversion)) return FCIntegerType(length, strchr("di", conversion) != NULL);
  BOOL isReal = strchr("fFeEgGaA", conversion) != NULL;
  if (strchr(reader->isC ? "DUO@C" : "DUO", conversion) ||
      ([length length] && !(isReal && [length isEqualToString:@"l"])))
    FCFail(FCBadArgument, @"It is not a specifier that can be checked here");
  if (conversion == 'p' && FC_IS_EXACTLY(value, FCPointer)) return @"void *";
  return isReal                     ? @"double"
         : conversion == 's'        ? @"const char *"
         : strchr("cC", conversion) ? @"unichar"
                                    : @"id";
}

/** Formats the specifier that begins after a `%`. */
static NSString *FCFormatSpecifier(FCFormatReader *reader, id locale) {
  NSUInteger position = FCReadPosition(reader);
  NSString *flags = FCReadRun(reader, "-+ #0'");
  long width = FCReadAmount(reader), precision = -1;
  if (FCPeek(reader) == '.') {
    reader->at++;
    precision = FCReadAmount(reader);
  }
  NSString *length = FCReadRun(reader, "hlqLztj");
  unichar conversion = FCPeek(reader);
  reader->at++;
  if (conversion == '%') return @"%";
  if (conversion == 'n') FCFail(FCBadArgument, @"%%n writes through a pointer, and is refused");
  if (!conversion || conversion > 127 || !strchr("@sdiDuUxXoOcCfFeEgGaAp", conversion)) {
    FCFail(FCBadArgument,
           @"It is not a specifier that can be checked. Write %%%% for a percent sign");
  }

  id value = FCUnwrap(FCTakeValue(reader, position));
  if (reader->types) {
    FCNoteType(reader, FCTypeOfSpecifier(reader, (char)conversion, length, value));
    return @"";
  }
  if ([flags rangeOfString:@"-"].length) width = -labs(width);
  if (conversion == 's') return FCFormatText(value, width, precision);
  NSMutableString *specifier = [NSMutableString stringWithFormat:@"%%%@", flags];
  if (width != 0) [specifier appendFormat:@"%ld", width];
  if (precision >= 0) [specifier appendFormat:@".%ld", precision];
  if (strchr("diDuUxXoO", conversion)) {
    [specifier appendFormat:@"ll%c", conversion == 'X' ? 'X' : tolower(conversion)];
    return FCFormatOne(
        locale, specifier,
        FCWordOfValue(value, FCIntegerType(length, strchr("diD", conversion) != NULL)));
  }
  [specifier appendFormat:@"%c", conversion];
  if (conversion == '@' || conversion == 'p')
    return FCFormatOne(locale, specifier, FCObjectOfValue(value));
  if (conversion == 'c' || conversion == 'C') {
    uint64_t unit = FCWordOfValue(value, @"unichar");
    if (conversion == 'c' && unit > 127)
      FCFail(FCBadArgument, @"It takes an ASCII character. Use %%C");
    return FCFormatOne(locale, specifier, (int)unit);
  }
  double real;
  FCStore(FCTypeSpelled(@"double"), value, &real);
  return FCFormatOne(locale, specifier, real);
}

static void FCCheckAllUsed(NSUInteger used, NSUInteger count) {
  if (used == count) return;
  FCFail(FCBadArgument, @"The format uses %lu of the %lu values given", (unsigned long)used,
         (unsigned long)count);
}

static NSString *FCReadFormat(FCFormatReader reader, id locale) {
  NSString *format = reader.format;
  reader.used = [NSMutableIndexSet indexSet];
  NSMutableString *text = [NSMutableString string];
  while (reader.at < [format length]) {
    NSUInteger start = reader.at;
    while (reader.at < [format length] && FCPeek(&reader) != '%') reader.at++;
    [text appendString:[format substringWithRange:NSMakeRange(start, reader.at - start)]];
    if (reader.at == [format length]) break;
    start = reader.at++;
    @try {
      [text appendString:FCFormatSpecifier(&reader, locale)];
    } @catch (FCFailure *failure) {
      @throw [failure
          within:[format substringWithRange:NSMakeRange(start,
                                                        MIN(reader.at, [format length]) - start)]];
    }
  }
  FCCheckAllUsed([reader.used count], reader.count);
  return text;
}

NSString *FCFormat(NSString *format, id locale, const id *values, NSUInteger count) {
  return FCReadFormat((FCFormatReader){.format = format, .values = values, .count = count}, locale);
}

NSArray *FCTypesOfFormat(NSString *format, BOOL isC, const id *values, NSUInteger count) {
  FCFormatReader reader = {.format = format, .values = values, .count = count, .isC = isC};
  reader.types = [NSMutableDictionary dictionary];
  FCReadFormat(reader, nil);
  NSMutableArray *types = [NSMutableArray array];
  for (NSUInteger i = 0; i < count; i++)
    [types addObject:FCTypeSpelled([reader.types objectForKey:@(i)])];
  return types;
}

NSArray *FCPredicateArguments(NSString *format, const id *values, NSUInteger count) {
  FCFormatReader reader = {
      .format = format, .values = values, .count = count, .used = [NSMutableIndexSet indexSet]};
  NSMutableArray *arguments = [NSMutableArray array];
  unichar quote = 0;
  while (reader.at < [format length]) {
    unichar unit = [format characterAtIndex:reader.at++];
    if (quote && unit == '\\') reader.at++;
    if (quote ? unit == quote : unit == '"' || unit == '\'') quote = quote ? 0 : unit;
    if (quote || unit != '%') continue;
    FCReadRun(&reader, "hlq");
    unichar conversion = FCPeek(&reader);
    reader.at++;
    if (conversion == '%') continue;
    id value = FCObjectOfValue(FCTakeValue(&reader, 0));
    BOOL wantsText = conversion == 'K' || conversion == 's';
    BOOL wantsNumber = conversion && conversion < 128 && strchr("cCdDiuUxXoOfeEgG", conversion);
    if (conversion != '@' && !(wantsText && FC_IS(value, NSString)) &&
        !(wantsNumber && FCAsNumber(value))) {
      FCFail(FCBadArgument, @"%%%C in a predicate cannot take %@", conversion,
             FCDescribeValue(value));
    }
    if (conversion == 'K') FCCheckKeyPath(value);
    [arguments addObject:value ?: [NSNull null]];
  }
  FCCheckAllUsed([arguments count], count);
  return arguments;
}
