#import "FCInterceptors.h"

#import "../../platform/FCThreads.h"
#import "../../reflect/convert/FCAllocation.h"
#import "../../reflect/convert/FCStandIn.h"
#import "../../reflect/types/FCScalar.h"

static const NSUInteger FCMostStepsShown = 8;

static NSTimeInterval FCSecondsSince(uint64_t start) {
  return (double)(FCNanoseconds() - start) / 1e9;
}

/** As FCObjectOfValue, but looking must not make a delegate of a callback, or fail. */
static id FCObjectToShow(id value) {
  FCValue *tagged = FCTagged(value);
  if (FC_IS_EXACTLY(value, FCScalar)) return [value boxed];
  if (FC_IS(value, FCStandIn)) return FCObjectToShow([(FCStandIn *)value value]);
  if (!tagged) return value && !FC_IS_EXACTLY(value, FCAllocation) ? value : [NSNull null];
  if (tagged->_tag == FCTagRetained) return FCObjectToShow(tagged->_object);
  if (tagged->_tag == FCTagCast) return FCObjectToShow(tagged->_items[0]);
  NSMutableArray *items = [NSMutableArray array];
  for (NSUInteger i = 0; i < tagged->_count; i++)
    [items addObject:FCObjectToShow(tagged->_items[i])];
  if (tagged->_tag == FCTagList) return items;
  NSMutableDictionary *entries = [NSMutableDictionary dictionary];
  for (NSUInteger i = 0; i < tagged->_count; i += 2) {
    id key = [items objectAtIndex:i];
    [entries setObject:[items objectAtIndex:i + 1]
                forKey:[key respondsToSelector:@selector(copyWithZone:)] ? key : [key description]];
  }
  return entries;
}

static NSString *FCDescribeStep(const FCStep *step) {
  NSMutableArray *words = [NSMutableArray array];
  FCValue *target = step->target;
  if (step->targetSlot != NSNotFound)
    [words addObject:[NSString stringWithFormat:@"$%lu", (unsigned long)step->targetSlot]];
  if (target)
    [words
        addObject:target->_name
                      ? FCNameInValue(target)
                      : [NSString stringWithFormat:@"#%llu", (unsigned long long)target->_number]];
  if (step->operation != FCOperationInvoke)
    [words addObject:[@(FCNameOfOperation(step->operation)) lowercaseString]];
  if (step->name) [words addObject:step->name->_text];
  return [words componentsJoinedByString:@" "];
}

@implementation FCExchange

- (instancetype)initWithMessage:(FCMessage *)message {
  if ((self = [super init])) {
    _message = [message retain];
    _arrival = FCNanoseconds();
  }
  return self;
}

- (void)dealloc {
  [_message release];
  [_answer release];
  [super dealloc];
}

- (uint64_t)identifier {
  return [(FCMessage *)_message identifier];
}

- (NSString *)kind {
  switch ([(FCMessage *)_message type]) {
    case FCMessageStream: return @"stream";
    case FCMessageExpose: return @"expose";
    case FCMessageQuery: return @"query";
    default: return @"run";
  }
}

- (NSArray *)stepsUpTo:(NSUInteger)most {
  FCGraph *graph = [(FCMessage *)_message graph];
  NSMutableArray *steps = [NSMutableArray array];
  for (NSUInteger i = 0; i < MIN(graph.count, most); i++)
    [steps addObject:FCDescribeStep(&graph.steps[i])];
  if (graph.count > most)
    [steps addObject:[NSString stringWithFormat:@"%lu more", (unsigned long)(graph.count - most)]];
  return steps;
}

- (NSArray *)steps {
  return [self stepsUpTo:NSUIntegerMax];
}

- (NSString *)description {
  NSString *steps = [[self stepsUpTo:FCMostStepsShown] componentsJoinedByString:@"; "];
  NSString *name =
      [NSString stringWithFormat:@"%@ %llu", [self kind], (unsigned long long)[self identifier]];
  return [steps length] ? [NSString stringWithFormat:@"%@ [%@]", name, steps] : name;
}

- (void)answer:(id)value {
  [_answer autorelease];
  _answer = [value ?: [NSNull null] retain];
}

- (id)givenAnswer {
  return _answer;
}

- (NSTimeInterval)secondsSinceArrival {
  return FCSecondsSince(_arrival);
}

@end

@implementation FCInterceptors

- (instancetype)initWithArray:(NSArray *)interceptors {
  if ((self = [super init])) _interceptors = [interceptors copy];
  return self;
}

- (void)dealloc {
  [_interceptors release];
  [super dealloc];
}

- (FCExchange *)exchangeFor:(FCMessage *)message {
  return [[[FCExchange alloc] initWithMessage:message] autorelease];
}

- (id)request:(FCExchange *)exchange {
  id answer = nil;
  for (id<FCInterceptor> interceptor in _interceptors) {
    if ([interceptor respondsToSelector:@selector(onRequest:)]) [interceptor onRequest:exchange];
    answer = answer ?: [exchange givenAnswer];
  }
  return answer;
}

- (void)reply:(FCExchange *)exchange value:(id)value failure:(FCFailure *)failure {
  NSTimeInterval duration = [exchange secondsSinceArrival];
  for (id<FCInterceptor> interceptor in _interceptors) {
    @try {
      if (failure && [interceptor respondsToSelector:@selector(onError:code:message:duration:)]) {
        [interceptor onError:exchange
                        code:[failure codeName]
                     message:[failure sentence]
                    duration:duration];
      } else if (!failure && [interceptor respondsToSelector:@selector(onResult:value:duration:)]) {
        id shown = FCObjectToShow(value);
        [interceptor onResult:exchange
                        value:shown == [NSNull null] ? nil : shown
                     duration:duration];
      }
    } @catch (id thrown) {
      NSLog(@"farcall: an interceptor threw %@", thrown);
    }
  }
}

- (void)event:(NSString *)source arguments:(FCValue *)arguments start:(uint64_t)start {
  NSTimeInterval duration = FCSecondsSince(start);
  for (id<FCInterceptor> interceptor in _interceptors) {
    if (![interceptor respondsToSelector:@selector(onEvent:arguments:duration:)]) continue;
    @try {
      [interceptor onEvent:source arguments:FCObjectToShow(arguments) duration:duration];
    } @catch (id thrown) {
      NSLog(@"farcall: an interceptor threw %@", thrown);
    }
  }
}

@end
