#import "FCIncoming.h"

#import "../../platform/FCBlocks.h"
#import "../../platform/FCClassList.h"
#import "../../wire/FCFailure.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCConversions.h"
#import "FCObjects.h"

/** JavaScript and Dart compare with `a - b`, but Foundation looks for exactly -1 and 1. */
static id FCOrderOfValue(id value) {
  NSNumber *number = FCAsNumber(value);
  if (FCIsBoolean(value)) FCFail(FCBadArgument, @"A comparator returns a number, not a boolean");
  double order = [number doubleValue];
  return number && !isnan(order) ? @((order > 0) - (order < 0)) : value;
}

/** A number that a step or a cast gave is tested as C tests it. Any other value stays as it is. */
static id FCFlagOfValue(id value) {
  NSNumber *number = FC_IS_EXACTLY(value, FCScalar) ? FCAsNumber(value) : nil;
  return number ? FCBoolean([number doubleValue] != 0) : value;
}

@implementation FCIncoming

- (instancetype)initWithArrival:(const FCArrival *)arrival {
  if ((self = [super init])) _arrival = *arrival;
  return self;
}

- (void)dealloc {
  [_lent release];
  [_error release];
  [super dealloc];
}

- (NSString *)method {
  return _arrival.method;
}

- (void)setMethod:(NSString *)method {
  _arrival.method = method;
}

- (FCSignature *)signature {
  return _arrival.signature;
}

- (BOOL)returnsVoid {
  return FCReturnsVoid(_arrival.signature);
}

- (BOOL)ignoresAnswer {
  return FCReturnsVoid(_arrival.signature) && ![self stopFlag];
}

- (const void *)argumentAt:(NSUInteger)index {
  return &_arrival.frame[_arrival.signature->_offsets[index]];
}

- (BOOL *)stopFlag {
  NSUInteger count = _arrival.signature->_count;
  if (_arrival.selector || count == 0) return NULL;
  FCType *last = _arrival.signature->_parameters[count - 1];
  BOOL isFlag = last->_kind == FCKindPointer && last->_inner->_kind == FCKindBool;
  return isFlag ? *(BOOL *const *)[self argumentAt:count - 1] : NULL;
}

- (void)stop {
  BOOL *flag = [self stopFlag];
  if (flag) *flag = YES;
}

- (FCValue *)arguments {
  FCValue *list = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  if (_arrival.instance) [list add:_arrival.instance];
  NSUInteger count = _arrival.signature->_count - ([self stopFlag] != NULL);
  for (NSUInteger i = 0; i < count; i++) [list add:[self loadArgumentAt:i]];
  return list;
}

- (id)loadArgumentAt:(NSUInteger)index {
  FCSignature *signature = _arrival.signature;
  FCType *type = signature->_parameters[index];
  void *const *bytes = [self argumentAt:index];
  if (signature->_isGuessed && *bytes && !FCPointsToObject(*bytes)) {
    FCFail(FCBadArgument,
           @"Argument %lu of %@ is no object, and no loaded code declares the method. State its "
           @"signature, as in cast('void (id, NSInteger)', fn)",
           (unsigned long)index + 1, _arrival.selector);
  }
  // A callback reports an error by throwing it. In a void method, `inView:` is no error.
  BOOL mayBeError =
      !FCReturnsVoid(signature) || !_arrival.selector || [_arrival.selector hasSuffix:@"rror:"];
  if (type->_kind == FCKindPointer && mayBeError &&
      index == FCErrorParameter(signature, _arrival.selector))
    return nil;
  id value = FCLoad(type, bytes);
  if (type->_kind < FCKindBlock || !FC_IS_EXACTLY(value, FCPointer)) return value;
  // An opaque pointer is made to be kept. What has a size is as a rule on the caller's stack.
  if (type->_kind == FCKindPointer && type->_inner->_size > 0) [value lend];
  if (![value isLent]) return value;
  if (!_lent) _lent = [NSMutableArray new];
  [_lent addObject:value];
  return value;
}

- (void)answer:(id)value {
  FCValue *map = [self stopFlag] && FCHasTag(value, FCTagMap) ? value : nil;
  id inner = nil, stop = nil;
  for (NSUInteger i = 0; map && i < map->_count; i += 2) {
    if ([@"stop" isEqual:map->_items[i]]) stop = FCFlagOfValue(FCUnwrap(map->_items[i + 1]));
    if ([@"value" isEqual:map->_items[i]]) inner = map->_items[i + 1];
  }
  if (stop == FCBoolean(YES)) [self stop];
  FCType *type = _arrival.signature->_result;
  if (type->_kind == FCKindVoid) return;
  if (type->_isOrder) value = FCOrderOfValue(FCUnwrap(value));
  @try {
    FCStore(type, FCIsBoolean(stop) ? inner : value, _arrival.result);
  } @catch (FCFailure *failure) {
    @throw [failure within:@"The callback's result"];
  }
  // The answer that holds an object is about to go.
  if (type->_kind == FCKindObject) [[*(id *)_arrival.result retain] autorelease];
}

- (BOOL)failWith:(id)thrown {
  NSUInteger index = FCErrorParameter(_arrival.signature, _arrival.selector);
  if (index == NSNotFound || !FC_IS(thrown, NSError)) return NO;
  id *error = *(id *const *)[self argumentAt:index];
  if (error) *error = _error = [thrown retain];
  return YES;
}

- (id)finish {
  FCType *type = _arrival.signature->_result;
  void **result = _arrival.result;
  id kept = nil;
  if (type->_kind == FCKindObject || type->_kind == FCKindCString) kept = FCLoad(type, result);
  if (type->_kind == FCKindCString && kept) *result = (void *)[(FCScalar *)kept bytes];
  if (type->_kind == FCKindBlock && *result) kept = FCKeepBlock(result);
  if (!_lent && !_error) return kept;
  [_lent makeObjectsPerformSelector:@selector(expire)];
  return [NSArray arrayWithObjects:self, kept, nil];
}

@end
