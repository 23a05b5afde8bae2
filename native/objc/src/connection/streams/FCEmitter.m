#import "FCEmitter.h"

id FCEventValue(id value) {
  if (!FC_IS(value, NSNotification)) return value;
  FCValue *map = [FCValue valueWithTag:FCTagMap];
  [map put:@"name" value:[(NSNotification *)value name]];
  [map put:@"object" value:[(NSNotification *)value object]];
  [map put:@"userInfo" value:[(NSNotification *)value userInfo]];
  return map;
}

/** Where nothing declares the selector, its words are all there is to go by. */
static BOOL FCTakesHandler(NSString *selector, FCSignature *declared) {
  for (NSUInteger i = 0; declared && i < declared->_count; i++) {
    if (declared->_parameters[i]->_kind == FCKindBlock) return YES;
  }
  for (NSString *label in declared ? nil : FCLabelsOfSelector(selector)) {
    NSArray *words = @[ @"handler", @"completion", @"block", @"reply", @"callback" ];
    if ([words containsObject:[FCWordsOfName(label) lastObject] ?: @""]) return YES;
  }
  return NO;
}

static FCValue *FCEventValues(FCValue *arguments) {
  FCValue *values = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  for (NSUInteger i = 0; i < arguments->_count; i++)
    [values add:FCEventValue(arguments->_items[i])];
  return values;
}

@implementation FCEmitter

- (BOOL)canBeDelegate {
  return YES;
}

/**
 * Answering zero to a question, such as `shouldDoThis:`, would change what native code does. And
 * native code would wait for ever for a completion handler that it passed.
 */
- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  return (declared ? FCReturnsVoid(declared) : [selector hasSuffix:@":"]) &&
         !FCTakesHandler(selector, declared);
}

- (void)notifyWith:(FCValue *)arguments {
  [(id<FCEventSink>)[self owner] emit:FCOneOrList(FCEventValues(arguments))];
}

- (void)receive:(FCIncoming *)call {
  id<FCEventSink> stream = [self owner];
  if (!stream) return;
  FCValue *values = FCEventValues([call arguments]);
  id event = FCOneOrList(values);
  if (call.method && ![call.method isEqualToString:@"farcallEmit:"]) {
    FCValue *map = event = [FCValue valueWithTag:FCTagMap];
    [map put:@"method" value:call.method];
    [map put:@"args" value:values];
  }
  if (![stream emit:event]) [call stop];
}

@end
