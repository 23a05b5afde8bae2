#import "FCCallable.h"

#import <pthread.h>

#import "../../platform/FCBlocks.h"
#import "../../platform/FCIdTable.h"
#import "../../wire/FCCurrentRequest.h"
#import "../types/FCScalar.h"
#import "FCBlock.h"
#import "FCDelegate.h"

id FCOneOrList(FCValue *list) {
  return list->_count == 0 ? nil : list->_count == 1 ? list->_items[0] : list;
}

/** Guards every callable's fields. Nothing waits while holding it. */
static pthread_mutex_t FCNativesLock = PTHREAD_MUTEX_INITIALIZER;

static void FCKeepForever(id native) {
  static NSMapTable *kept;
  if (!kept) kept = FCCreateIdTable();
  NSMapInsert(kept, native, native);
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
                 key:[signature encodingWithHidden:@"@?"]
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
  if (![self canBeDelegate]) {
    FCFail(FCBadArgument,
           @"Expected an object, but got a function. For a delegate, pass an object of functions "
           @"named by their selectors. For a block, state its signature, as in "
           @"cast('void (^)(id)', fn)");
  }
  FCCheckDelegate(self, protocol);
  return [self delegateAdopting:protocol escapes:YES];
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

- (FCCallable *)handlerOf:(NSString *)name {
  return self;
}

- (BOOL)raisesAnywhere {
  return NO;
}

- (void)receive:(FCIncoming *)call {
  [self doesNotRecognizeSelector:_cmd];
}

@end

void FCDeliver(FCCallable *callable, const FCArrival *arrival) {
  // The caller may be in a long loop. What it is given, or the exception, has to outlive this pool.
  id kept = nil, thrown = nil;
  @autoreleasepool {
    FCIncoming *call =
        [[(FCIncoming *)[FC_CLASS(FCIncoming) alloc] initWithArrival:arrival] autorelease];
    @try {
      [callable receive:call];
    } @catch (id caught) {
      thrown = [caught retain];
    }
    kept = [[call finish] retain];
  }
  [kept autorelease];
  BOOL givesOwned = arrival->selector && FCFamilyOfSelector(arrival->selector, arrival->signature);
  if (givesOwned && !thrown) [*(id *)arrival->result retain];
  if (!thrown) return;
  [thrown autorelease];
  if (FCCurrentRequest() || [callable raisesAnywhere]) @throw thrown;
  // Nothing would catch it here, and an uncaught exception ends the app.
  if (!FC_IS(thrown, FCFailure) || [(FCFailure *)thrown code] != FCDisconnected)
    NSLog(@"farcall: %@ failed: %@", arrival->selector ?: @"a callback", thrown);
}

void FCDeliverRegisters(FCCallable *callable, FCArrival arrival, const FCLayout *layout,
                        FCRegisters *registers) {
  FCType *type = arrival.signature->_result;
  uint64_t frame[arrival.signature->_frameWords + 1], result[type->_size / 8 + 1];
  memset(result, 0, sizeof result);
  FCTakeArguments(layout, registers, frame);
  arrival.frame = frame;
  arrival.result = result;
  FCDeliver(callable, &arrival);
  if (FCIsWord(type)) result[0] = FCWordAt(type, result);
  FCSetResult(layout, registers, result);
}
