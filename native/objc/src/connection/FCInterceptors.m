#import "FCInterceptors.h"

#import "../platform/FCThreads.h"
#import "../reflect/FCAllocation.h"
#import "../reflect/FCObjects.h"
#import "../reflect/FCScalar.h"
#import "../wire/FCFailure.h"
#import "../wire/FCText.h"

static const NSUInteger FCLongestLogLine = 2000;

/** As FCObjectOfValue, but looking must not make a delegate of a callback, or fail a request. */
static id FCObjectToShow(id value) {
  FCValue *tagged = FCTagged(value);
  if (FC_IS_EXACTLY(value, FCScalar)) return [value boxed];
  if (!tagged) return FC_IS_EXACTLY(value, FCAllocation) ? nil : value;
  if (tagged->_tag == FCTagRetained) return FCObjectToShow(tagged->_object);
  if (tagged->_tag == FCTagCast) return FCObjectToShow(tagged->_items[0]);
  if (tagged->_tag == FCTagList) {
    NSMutableArray *array = [NSMutableArray array];
    for (NSUInteger i = 0; i < tagged->_count; i++)
      [array addObject:FCObjectToShow(tagged->_items[i]) ?: [NSNull null]];
    return array;
  }
  NSMutableDictionary *dictionary = [NSMutableDictionary dictionary];
  for (NSUInteger i = 0; i < tagged->_count; i += 2) {
    id key = FCObjectToShow(tagged->_items[i]);
    if ([key respondsToSelector:@selector(copyWithZone:)])
      [dictionary setObject:FCObjectToShow(tagged->_items[i + 1]) ?: [NSNull null] forKey:key];
  }
  return dictionary;
}

@implementation FCActivity

@synthesize kind = _kind, request = _request, steps = _steps, code = _code, duration = _duration;

- (void)dealloc {
  [_steps release];
  [_value release];
  [_code release];
  [super dealloc];
}

- (id)value {
  return FCObjectToShow(_value);
}

@end

@implementation FCActivity (Making)

+ (instancetype)activity:(FCActivityKind)kind
                 request:(uint64_t)request
                   steps:(NSArray *)steps
                   value:(id)value
                    code:(NSString *)code
                   since:(uint64_t)since {
  FCActivity *activity = [[self new] autorelease];
  activity->_kind = kind;
  activity->_request = request;
  activity->_steps = [steps ?: @[] retain];
  activity->_value = [value retain];
  activity->_code = [code retain];
  activity->_duration = kind == FCActivityKindRequest ? 0 : (double)(FCNanoseconds() - since) / 1e9;
  return activity;
}

@end

NSArray *FCDescribeSteps(FCGraph *graph) {
  NSArray *operations =
      [@" construct get set fill retain snapshot await each collect lookup completion listen"
          componentsSeparatedByString:@" "];
  NSMutableArray *steps = [NSMutableArray arrayWithCapacity:graph->_count];
  for (const FCStep *step = graph->_steps; step < graph->_steps + graph->_count; step++) {
    NSMutableArray *words = [NSMutableArray array];
    if (step->targetSlot != NSNotFound)
      [words addObject:[NSString stringWithFormat:@"$%lu", (unsigned long)step->targetSlot]];
    if (step->target)
      [words addObject:step->target->_name
                           ? step->target->_name->_text
                           : [NSString stringWithFormat:@"#%llu",
                                                        (unsigned long long)step->target->_number]];
    if (step->operation != FCOperationInvoke)
      [words addObject:[operations objectAtIndex:step->operation]];
    if (step->name) [words addObject:step->name->_text];
    [steps addObject:[words componentsJoinedByString:@" "]];
  }
  return steps;
}

void FCTellInterceptors(NSArray *interceptors, FCActivity *activity) {
  for (id<FCInterceptor> interceptor in interceptors) {
    @try {
      if ([interceptor respondsToSelector:@selector(observeActivity:)])
        [interceptor observeActivity:activity];
    } @catch (id thrown) {
      NSLog(@"farcall: an interceptor threw %@", thrown);
    }
  }
}

id FCAskInterceptors(NSArray *interceptors, FCActivity *request) {
  for (id<FCInterceptor> interceptor in interceptors) {
    id answer = [interceptor respondsToSelector:@selector(answerRequest:)]
                    ? [interceptor answerRequest:request]
                    : nil;
    if (FC_IS(answer, NSError)) @throw [FCFailure failureWithThrown:answer];
    if (answer) return answer;
  }
  return nil;
}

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

- (void)observeActivity:(FCActivity *)activity {
  NSString *text;
  if ([activity kind] == FCActivityKindRequest) {
    text = [@"request " stringByAppendingString:[[activity steps] componentsJoinedByString:@"; "]];
  } else {
    NSString *what =
        [activity code]
            ? [NSString stringWithFormat:@"error %@: %@", [activity code], [activity value]]
            : [[activity kind] == FCActivityKindResult ? @"result " : @"event "
                  stringByAppendingString:FCTypeNameOfValue([activity value])];
    text = [NSString stringWithFormat:@"%.3f ms %@", [activity duration] * 1000, what];
  }
  [self logLine:[NSString stringWithFormat:@"farcall #%llu %@",
                                           (unsigned long long)[activity request],
                                           FCEscapeControls(FCAbridge(text, FCLongestLogLine))]];
}

- (void)logLine:(NSString *)line {
  NSLog(@"%@", line);
}

@end
