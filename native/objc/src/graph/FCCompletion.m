#import "FCCompletion.h"

#import "../wire/FCFailure.h"

/** What a block really calls. It lets go of the completion, and so of the outcome, once it has. */
@interface FCSettler : FCCallable
@end

@implementation FCSettler

- (void)receive:(FCIncoming *)call {
  [(FCCompletion *)[self retire] receive:call];
}

@end

@implementation FCCompletion

- (instancetype)init {
  if ((self = [super init])) {
    _lock = [NSLock new];
    _waiters = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  [_lock release];
  [_outcome release];
  [_error release];
  [_waiters release];
  [super dealloc];
}

- (id)blockWithSignature:(FCSignature *)signature escapes:(BOOL)escapes {
  FCSettler *settler = [[[FCSettler alloc] initWithOwner:self reusesNatives:NO] autorelease];
  return [settler blockWithSignature:signature escapes:escapes];
}

- (void)receive:(FCIncoming *)call {
  FCSignature *signature = call.signature;
  FCValue *arguments = [call arguments], *kept = [FCValue valueWithTag:FCTagList];
  id error = nil;
  for (NSUInteger i = 0; i < arguments->_count; i++) {
    NSString *declared = i < signature->_count ? signature->_parameters[i]->_className : nil;
    if ([declared isEqualToString:@"NSError"]) {
      error = error ?: arguments->_items[i];
    } else {
      [kept add:arguments->_items[i]];
    }
  }
  [self settle:FCOneOrList(kept) error:error];
}

- (void)notifyWith:(FCValue *)arguments {
  [self settle:FCOneOrList(arguments) error:nil];
}

- (void)settle:(id)outcome error:(id)error {
  [_lock lock];
  NSArray *waiters = [_waiters autorelease];
  _waiters = nil;
  if (!_isSettled) {
    _isSettled = YES;
    _outcome = [outcome retain];
    _error = [error retain];
  }
  [_lock unlock];
  [waiters makeObjectsPerformSelector:@selector(signal)];
}

- (BOOL)getOutcome:(id *)outcome orSignal:(id<FCWaiter>)waiter {
  [_lock lock];
  BOOL isSettled = _isSettled;
  [_waiters removeObjectIdenticalTo:waiter];
  [_waiters addObject:waiter];
  [_lock unlock];
  if (!isSettled) return NO;
  if (_error) @throw [FCFailure failureWithThrown:_error];
  *outcome = _outcome;
  return YES;
}

- (void)forget:(id<FCWaiter>)waiter {
  [_lock lock];
  [_waiters removeObjectIdenticalTo:waiter];
  [_lock unlock];
}

@end
