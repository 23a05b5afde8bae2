#import "../include/Farcall/FCInterceptor.h"

#import "reflect/types/FCClasses.h"
#import "wire/FCText.h"

static const NSUInteger FCLongestLogLine = 2000;

static NSString *FCEscapeControls(NSString *text) {
  NSMutableString *escaped = [NSMutableString string];
  NSUInteger start = 0;
  for (NSUInteger i = 0; i < [text length]; i++) {
    unichar unit = [text characterAtIndex:i];
    if (unit >= 0x20 && (unit < 0x7f || unit > 0x9f) && unit != 0x2028 && unit != 0x2029) continue;
    [escaped
        appendFormat:@"%@\\u%04x", [text substringWithRange:NSMakeRange(start, i - start)], unit];
    start = i + 1;
  }
  return [escaped stringByAppendingString:[text substringFromIndex:start]];
}

@implementation FCLoggingInterceptor

- (void)log:(NSString *)text {
  [self logLine:[@"farcall: "
                    stringByAppendingString:FCEscapeControls(FCAbridge(text, FCLongestLogLine))]];
}

- (void)logLine:(NSString *)line {
  NSLog(@"%@", line);
}

- (void)onRequest:(FCExchange *)request {
  [self log:[request description]];
}

- (void)onResult:(FCExchange *)request value:(id)value duration:(NSTimeInterval)duration {
  [self log:[NSString stringWithFormat:@"%@ %llu took %.3f ms and gave %@", [request kind],
                                       (unsigned long long)[request identifier], duration * 1000,
                                       FCClassNameOfObject(value)]];
}

- (void)onError:(FCExchange *)request
           code:(NSString *)code
        message:(NSString *)message
       duration:(NSTimeInterval)duration {
  [self log:[NSString stringWithFormat:@"%@ %llu took %.3f ms and failed with %@: %@",
                                       [request kind], (unsigned long long)[request identifier],
                                       duration * 1000, code, message]];
}

- (void)onEvent:(NSString *)source
      arguments:(NSArray *)arguments
       duration:(NSTimeInterval)duration {
  [self log:[NSString stringWithFormat:@"%@ took %.3f ms", source, duration * 1000]];
}

@end
