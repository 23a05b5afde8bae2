#import "FCCallable.h"

#import <pthread.h>

#import "../../platform/FCPlatform.h"
#import "../../wire/FCCurrentRequest.h"
#import "../types/FCScalar.h"
#import "FCBlock.h"
#import "FCConversions.h"
#import "FCDelegate.h"
#import "FCObjects.h"

id FCOneOrList(FCValue *list) {
  return list->_count == 0 ? nil : list->_count == 1 ? list->_items[0] : list;
}

static BOOL FCIsStopFlag(FCType *type) {
  return type->_kind == FCKindPointer && type->_inner->_kind == FCKindBool;
}

/** JavaScript and Dart compare with `a - b`, but Foundation looks for exactly -1 and 1. */
static id FCOrderOfValue(id value) {
  NSNumber *number = FCAsNumber(value);
  if (FCIsBoolean(value)) FCFail(FCBadArgument, @"A comparator returns a number, not a boolean");
  double order = [number doubleValue];
  return number && !isnan(order) ? @((order > 0) - (order < 0)) : value;
}

@implementation FCIncoming

@synthesize method = _method, signature = _signature;

- (instancetype)initWithMethod:(NSString *)method
                     signature:(FCSignature *)signature
                         frame:(const uint64_t *)frame
                        result:(void *)result {
  if ((self = [super init])) {
    _method = method;
    _signature = signature;
    _frame = frame;
    _result = result;
  }
  return self;
}

- (BOOL)returnsVoid {
  return FCReturnsVoid(_signature);
}

- (BOOL)ignoresAnswer {
  return FCReturnsVoid(_signature) && ![self stopFlag];
}

- (BOOL *)stopFlag {
  NSUInteger last = _signature->_count - 1;
  if (_method || _signature->_count == 0 || !FCIsStopFlag(_signature->_parameters[last]))
    return NULL;
  return (BOOL *)_frame[_signature->_offsets[last]];
}

- (void)stop {
  BOOL *flag = [self stopFlag];
  if (flag) *flag = YES;
}

- (FCValue *)arguments {
  FCValue *list = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  NSUInteger count = _signature->_count - ([self stopFlag] != NULL);
  for (NSUInteger i = 0; i < count; i++)
    [list add:FCLoad(_signature->_parameters[i], &_frame[_signature->_offsets[i]])];
  return list;
}

- (void)answer:(id)value {
  FCValue *map = [self stopFlag] && FCHasTag(value, FCTagMap) ? value : nil;
  id inner = nil, stop = nil;
  for (NSUInteger i = 0; map && i < map->_count; i += 2) {
    if ([@"stop" isEqual:map->_items[i]]) stop = map->_items[i + 1];
    if ([@"value" isEqual:map->_items[i]]) inner = map->_items[i + 1];
  }
  if (stop == FCBoolean(YES)) [self stop];
  if (FCReturnsVoid(_signature)) return;
  if (_signature->_result->_isOrder) value = FCOrderOfValue(value);
  @try {
    FCStore(_signature->_result, FCIsBoolean(stop) ? inner : value, _result);
  } @catch (FCFailure *failure) {
    @throw [failure within:@"The callback's result"];
  }
  // The answer that holds an object is about to go.
  if (_signature->_result->_kind == FCKindObject) [[*(id *)_result retain] autorelease];
}

- (BOOL)failWith:(id)thrown {
  NSUInteger index = FCErrorParameter(_signature, _method);
  if (index == NSNotFound || !FC_IS(thrown, NSError)) return NO;
  _error = [thrown retain];
  id *error = (id *)_frame[_signature->_offsets[index]];
  if (error) *error = thrown;
  return YES;
}

- (id)error {
  return _error;
}

- (void)dealloc {
  [_error release];
  [super dealloc];
}

@end

/** Guards every callable's fields. Nothing waits while holding it. */
static pthread_mutex_t FCNativesLock = PTHREAD_MUTEX_INITIALIZER;

static void FCKeepForever(id native) {
  static NSHashTable *kept;
  if (!kept) {
    NSPointerFunctionsOptions options =
        NSPointerFunctionsStrongMemory | NSPointerFunctionsObjectPointerPersonality;
    kept = [[NSHashTable alloc] initWithOptions:options capacity:0];
  }
  [kept addObject:native];
}

@implementation FCCallable

- (instancetype)initWithOwner:(id)owner reusesNatives:(BOOL)reusesNatives {
  if ((self = [super init])) {
    _owner = [owner retain];
    _reusesNatives = reusesNatives;
  }
  return self;
}

- (void)dealloc {
  [_natives release];
  [_owner release];
  [super dealloc];
}

- (id)owner {
  pthread_mutex_lock(&FCNativesLock);
  id owner = [_owner retain];
  pthread_mutex_unlock(&FCNativesLock);
  return [owner autorelease];
}

- (BOOL)hasEscaped {
  pthread_mutex_lock(&FCNativesLock);
  BOOL hasEscaped = _hasEscaped || _holders > 0;
  pthread_mutex_unlock(&FCNativesLock);
  return hasEscaped;
}

- (BOOL)isRetired {
  pthread_mutex_lock(&FCNativesLock);
  BOOL isRetired = _isRetired;
  pthread_mutex_unlock(&FCNativesLock);
  return isRetired;
}

- (void)beginHold {
  pthread_mutex_lock(&FCNativesLock);
  _holders++;
  pthread_mutex_unlock(&FCNativesLock);
}

- (void)endHold {
  pthread_mutex_lock(&FCNativesLock);
  BOOL isUnused = --_holders == 0 && !_hasEscaped;
  pthread_mutex_unlock(&FCNativesLock);
  if (isUnused) [self didBecomeUnused];
}

- (void)didBecomeUnused {
}

/** The native object that is already known by `key`, or else `fresh`. */
- (id)reuse:(id)fresh key:(NSString *)key escapes:(BOOL)escapes isCounted:(BOOL)isCounted {
  pthread_mutex_lock(&FCNativesLock);
  if (!_natives && _reusesNatives) _natives = [NSMutableDictionary new];
  id native = [[[_natives objectForKey:key] retain] autorelease] ?: fresh;
  [_natives setObject:native forKey:key];
  _hasEscaped |= escapes;
  if (escapes && !isCounted) FCKeepForever(native);
  pthread_mutex_unlock(&FCNativesLock);
  return native;
}

- (id)blockWithSignature:(FCSignature *)signature escapes:(BOOL)escapes {
  if (![self canBeBlock])
    FCFail(FCBadArgument, @"Expected a block, but got an object of functions. Pass one function");
  return [self reuse:[FCBlock blockCalling:self signature:signature]
                 key:[signature plainEncodingWithHidden:@"@?"]
             escapes:escapes
           isCounted:FCBlocksAreObjects];
}

- (id)delegateAdopting:(NSString *)protocol escapes:(BOOL)escapes {
  FCDelegate *delegate = [self reuse:[FCDelegate delegateCalling:self]
                                 key:@""
                             escapes:escapes
                           isCounted:NO];
  if (protocol) FCDelegateAdopt(delegate, protocol);
  return delegate;
}

- (id)delegateAdopting:(NSString *)protocol {
  if ([self canBeDelegate]) return [self delegateAdopting:protocol escapes:YES];
  FCFail(FCBadArgument,
         @"Expected an object, but got a function. For a delegate, pass an object of functions "
         @"named by "
         @"their selectors. For a block, state its signature, as in cast('void (^)(id)', fn)");
}

- (id)proxyAdopting:(NSString *)protocol {
  return [self delegateAdopting:protocol escapes:NO];
}

- (id)retire {
  pthread_mutex_lock(&FCNativesLock);
  id owner = [_owner autorelease];
  [_natives autorelease];
  _owner = _natives = nil;
  _reusesNatives = NO;
  _isRetired = YES;
  pthread_mutex_unlock(&FCNativesLock);
  return owner;
}

- (BOOL)canBeBlock {
  return YES;
}

- (BOOL)canBeDelegate {
  return NO;
}

- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  return NO;
}

- (NSArray *)methodNames {
  return nil;
}

- (NSString *)statedSignatureOf:(NSString *)name {
  return nil;
}

- (BOOL)isRecorded {
  return NO;
}

- (BOOL)raisesAnywhere {
  return NO;
}

- (void)receive:(FCIncoming *)call {
  [self doesNotRecognizeSelector:_cmd];
}

@end

void FCDeliver(FCCallable *callable, NSString *method, FCSignature *signature,
               const uint64_t *frame, void *result) {
  // The caller may be in a long loop. The result, or the exception, has to outlive this pool.
  id kept = nil, thrown = nil, error = nil;
  @autoreleasepool {
    FCIncoming *call =
        [[(FCIncoming *)[FC_CLASS(FCIncoming) alloc] initWithMethod:method
                                                          signature:signature
                                                              frame:frame
                                                             result:result] autorelease];
    @try {
      [callable receive:call];
    } @catch (id caught) {
      thrown = [caught retain];
    }
    error = [[call error] retain];
    FCKind kind = signature->_result->_kind;
    kept = kind == FCKindCString || kind == FCKindObject || kind == FCKindBlock
               ? [FCLoad(signature->_result, result) retain]
               : nil;
    if (kind == FCKindCString && kept) *(const void **)result = [(FCScalar *)kept bytes];
  }
  [kept autorelease];
  [error autorelease];
  if (!thrown) return;
  [thrown autorelease];
  if (FCCurrentRequest() || [callable raisesAnywhere]) @throw thrown;
  // Nothing would catch it here, and an uncaught exception ends the app.
  if (!FC_IS(thrown, FCFailure) || [(FCFailure *)thrown code] != FCDisconnected)
    NSLog(@"farcall: %@ failed: %@", method ?: @"a callback", thrown);
}
