#import "FCEmitter.h"

id FCEventValue(id value) {
  if (!FC_IS(value, NSNotification)) return value;
  FCValue *map = [FCValue valueWithTag:FCTagMap];
  [map put:@"name" value:[(NSNotification *)value name]];
  [map put:@"object" value:[(NSNotification *)value object]];
  [map put:@"userInfo" value:[(NSNotification *)value userInfo]];
  return map;
}

@implementation FCEmitter

- (BOOL)canBeDelegate {
  return YES;
}

/** Answering zero to a question, such as `shouldDoThis:`, would change what native code does. */
- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  return declared ? FCReturnsVoid(declared) : [selector hasSuffix:@":"];
}

- (void)receive:(FCIncoming *)call {
  id<FCEventSink> stream = [self owner];
  if (!stream) return;
  FCValue *arguments = [call arguments], *values = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  for (NSUInteger i = 0; i < arguments->_count; i++)
    [values add:FCEventValue(arguments->_items[i])];
  id event = FCOneOrList(values);
  if (call.method) {
    FCValue *map = event = [FCValue valueWithTag:FCTagMap];
    [map put:@"method" value:call.method];
    [map put:@"args" value:values];
  }
  if (![stream emit:event]) [call stop];
}

@end
