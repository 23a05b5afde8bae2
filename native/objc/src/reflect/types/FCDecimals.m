#import "FCDecimals.h"

#import "../../wire/FCFailure.h"

static const NSUInteger FCMostDecimalDigits = 38;

/** Far beyond what an NSDecimal holds. */
static const long FCLargestExponent = 1000;

static NSString *FCZeros(long count) {
  return [@"" stringByPaddingToLength:(NSUInteger)MAX(count, 0) withString:@"0" startingAtIndex:0];
}

NSString *FCPlainDecimal(NSString *literal) {
  const char *at = [literal UTF8String];
  if (!at || strlen(at) != [literal length]) return nil;
  NSString *sign = *at == '-' ? @"-" : @"";
  at += *at == '-' || *at == '+';
  NSMutableString *digits = [NSMutableString string];
  long point = -1;
  for (; isdigit(*at) || (*at == '.' && point < 0); at++) {
    if (*at == '.') point = (long)[digits length];
    if (*at != '.') [digits appendFormat:@"%c", *at];
  }
  if (point < 0) point = (long)[digits length];
  char *end = (char *)at;
  long exponent = *at == 'e' || *at == 'E' ? strtol(at + 1, &end, 10) : 0;
  if ([digits length] == 0 || *end || end == at + 1 || exponent > FCLargestExponent ||
      exponent < -FCLargestExponent)
    return nil;

  const char *text = [digits UTF8String];
  long first = (long)strspn(text, "0"), last = (long)[digits length];
  while (last > first && text[last - 1] == '0') last--;
  if (first == last) return @"0";
  NSString *kept =
      [digits substringWithRange:NSMakeRange((NSUInteger)first, (NSUInteger)(last - first))];
  point += exponent - first;
  if (point <= 0) return [NSString stringWithFormat:@"%@0.%@%@", sign, FCZeros(-point), kept];
  if (point >= last - first)
    return [NSString stringWithFormat:@"%@%@%@", sign, kept, FCZeros(point - (last - first))];
  return [NSString stringWithFormat:@"%@%@.%@", sign, [kept substringToIndex:(NSUInteger)point],
                                    [kept substringFromIndex:(NSUInteger)point]];
}

NSString *FCDecimalText(NSDecimalNumber *number) {
  return FCPlainDecimal([number descriptionWithLocale:nil]) ?: @"NaN";
}

void FCCheckDecimalDigits(NSString *literal) {
  NSUInteger digits = 0, i = 0;
  long long exponent = 0;
  BOOL isFraction = NO;
  for (unichar unit; i < [literal length] && ((unit = [literal characterAtIndex:i]) | 0x20) != 'e';
       i++) {
    BOOL isDigit = unit >= '0' && unit <= '9';
    digits += isDigit;
    exponent -= isDigit && isFraction;
    isFraction |= unit == '.';
  }
  if (i < [literal length])
    exponent +=
        (long long)fmax(fmin([[literal substringFromIndex:i + 1] doubleValue], FCLargestExponent),
                        -FCLargestExponent);
  if (digits <= FCMostDecimalDigits && exponent >= SCHAR_MIN && exponent <= SCHAR_MAX) return;
  FCFail(FCBadArgument,
         @"NSDecimalNumber holds exactly at most %lu digits, times a power of ten from -128 to 127",
         (unsigned long)FCMostDecimalDigits);
}
