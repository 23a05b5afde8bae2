#import "FCMethodMap.h"

#import "../spelling/FCSpelling.h"

/** The callable that an entry's value is, or nil. A cast to a function's type sets `stated`. */
static FCCallable *FCHandlerInEntry(id value, NSString **stated) {
  if (FCHasTag(value, FCTagCast)) {
    *stated = FCNameInValue(value);
    if (![*stated hasSuffix:@")"] || !FCIsFunctionType(FCTypeSpelled(*stated))) return nil;
    value = FCTagged(value)->_items[0];
  }
  if (FCHasTag(value, FCTagRetained)) value = FCTagged(value)->_object;
  return FC_IS(value, FCCallable) && [value canBeBlock] ? value : nil;
}

static BOOL FCIsSelector(id key) {
  const char *name = FC_IS(key, NSString) ? [key UTF8String] : NULL;
  if (!name || !*name || isdigit((unsigned char)*name)) return NO;
  const char *end = name;
  while (isalnum((unsigned char)*end) || *end == '_' || *end == ':') end++;
  return !*end && (end[-1] == ':' || !strchr(name, ':'));
}

BOOL FCHasRecordedMethod(id value) {
  FCValue *map = FCHasTag(value, FCTagMap) ? value : nil;
  BOOL hasRecorded = NO;
  for (NSUInteger i = 0; map && i < map->_count; i += 2) {
    NSString *stated = nil;
    FCCallable *handler = FCHandlerInEntry(map->_items[i + 1], &stated);
    if (!handler || !FCIsSelector(map->_items[i])) return NO;
    hasRecorded |= [handler isRecorded];
  }
  return hasRecorded;
}

@implementation FCMethodMap

- (instancetype)init {
  if ((self = [super initWithOwner:nil reusesNatives:NO])) {
    _handlers = [NSMutableDictionary new];
    _signatures = [NSMutableDictionary new];
  }
  return self;
}

+ (instancetype)mapOfValue:(id)value {
  FCValue *entries = FCHasTag(value, FCTagMap) ? value : nil;
  FCMethodMap *map = entries && entries->_count > 0 ? [[self new] autorelease] : nil;
  for (NSUInteger i = 0; map && i < entries->_count; i += 2) {
    NSString *name = entries->_items[i], *stated = nil;
    FCCallable *handler = FCHandlerInEntry(entries->_items[i + 1], &stated);
    if (!handler || !FC_IS(name, NSString) || [map->_handlers objectForKey:name]) return nil;
    [handler beginHold];
    [map->_handlers setObject:handler forKey:name];
    if (stated) [map->_signatures setObject:stated forKey:name];
  }
  return map;
}

- (void)dealloc {
  for (FCCallable *handler in [_handlers allValues]) [handler endHold];
  [_handlers release];
  [_signatures release];
  [super dealloc];
}

- (BOOL)canBeBlock {
  return NO;
}

- (BOOL)canBeDelegate {
  return YES;
}

- (NSArray *)methodNames {
  return [_handlers allKeys];
}

- (NSString *)statedSignatureOf:(NSString *)name {
  return [_signatures objectForKey:name];
}

- (FCCallable *)handlerOf:(NSString *)name {
  return [_handlers objectForKey:name];
}

- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  // A stream's emit has no answer to give, and says so itself.
  FCCallable *handler = [_handlers objectForKey:selector];
  return [handler canBeDelegate] && declared ? [handler implements:selector declaredAs:declared]
                                             : handler != nil;
}

- (void)receive:(FCIncoming *)call {
  FCCallable *handler = [_handlers objectForKey:call.method];
  call.method = nil;
  [handler receive:call];
}

@end
