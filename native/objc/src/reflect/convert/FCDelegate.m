#import "FCDelegate.h"

#import <pthread.h>

#import "../../platform/FCPlatform.h"
#import "../spelling/FCProtocols.h"
#import "../types/FCClasses.h"

/** Guards the protocols and signatures of every delegate. */
static pthread_mutex_t FCDelegatesLock = PTHREAD_MUTEX_INITIALIZER;

/** Where declarations differ, the caller's own selector will say which it means. */
static BOOL FCIsDeclared(NSString *name) {
  SEL selector = FCSelectorNamed(name);
  return selector && [FCDeclaredEncodings(selector) count] > 0;
}

void FCCheckDelegate(FCCallable *callable, NSString *protocol) {
  BOOL isUnknown = protocol && !objc_getProtocol([protocol UTF8String]) && !FCFindClass(protocol);
  NSArray *names = [callable methodNames], *protocols = protocol ? @[ protocol ] : nil;
  if (isUnknown && !names && FCKnowsAllProtocols) FCFailToFindProtocol(protocol, nil);
  for (NSString *name in names) {
    NSString *stated = [callable statedSignatureOf:name];
    if (stated) FCStatedSignature(name, stated, FCSignatureInProtocols(name, protocols));
    if (!stated && isUnknown && !FCIsDeclared(name)) FCFailToFindProtocol(protocol, name);
  }
}

@implementation FCDelegate

void FCDelegateAdopt(FCDelegate *delegate, NSString *protocol) {
  pthread_mutex_lock(&FCDelegatesLock);
  if (![delegate->_protocols containsObject:protocol]) {
    delegate->_protocols =
        [[[delegate->_protocols autorelease] arrayByAddingObject:protocol] retain];
    [delegate->_signatures removeAllObjects];
  }
  pthread_mutex_unlock(&FCDelegatesLock);
}

static NSArray *FCProtocolsOfDelegate(FCDelegate *delegate) {
  pthread_mutex_lock(&FCDelegatesLock);
  NSArray *protocols = [[delegate->_protocols retain] autorelease];
  pthread_mutex_unlock(&FCDelegatesLock);
  return protocols;
}

/** The signature if the callable implements the selector, and otherwise nil. */
static FCSignature *FCSignatureInDelegate(FCDelegate *delegate, SEL selector) {
  NSString *name = FCNameOfSelector(selector);
  pthread_mutex_lock(&FCDelegatesLock);
  FCSignature *signature = [[[delegate->_signatures objectForKey:name] retain] autorelease];
  pthread_mutex_unlock(&FCDelegatesLock);
  if (signature) return signature;

  NSString *stated = [delegate->_callable statedSignatureOf:name];
  signature = stated ? FCStatedSignature(name, stated, nil)
                     : FCSignatureInProtocols(name, FCProtocolsOfDelegate(delegate))
                           ?: FCSignatureInLoadedCode(selector);
  if (![delegate->_callable implements:name declaredAs:signature]) return nil;
  signature = signature ?: FCGuessedSignature(name);
  if ([signature refusal]) return nil;
  pthread_mutex_lock(&FCDelegatesLock);
  [delegate->_signatures setObject:signature forKey:name];
  pthread_mutex_unlock(&FCDelegatesLock);
  return signature;
}

+ (instancetype)delegateCalling:(FCCallable *)callable {
  FCDelegate *delegate = [[self alloc] autorelease];
  delegate->_callable = [callable retain];
  delegate->_protocols = [NSArray new];
  delegate->_signatures = [NSMutableDictionary new];
  return delegate;
}

- (void)dealloc {
  [_callable release];
  [_protocols release];
  [_signatures release];
  [super dealloc];
}

- (NSString *)description {
  return [NSString stringWithFormat:@"<farcall callback %p>", self];
}

- (BOOL)isKindOfClass:(Class)cls {
  return cls == [NSObject class] || FCIsKind(self, cls);
}

- (BOOL)isMemberOfClass:(Class)cls {
  return object_getClass(self) == cls;
}

- (BOOL)conformsToProtocol:(Protocol *)wanted {
  return FCProtocolsInclude(FCProtocolsOfDelegate(self), wanted);
}

- (BOOL)respondsToSelector:(SEL)selector {
  return selector && (class_respondsToSelector(object_getClass(self), selector) ||
                      FCSignatureInDelegate(self, selector));
}

- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector {
  return [FCSignatureInDelegate(self, selector) methodSignature]
             ?: [NSObject instanceMethodSignatureForSelector:selector];
}

/** GNUstep's AppKit sends an action this way. */
- (IMP)methodForSelector:(SEL)selector {
  FCSignature *signature = FCSignatureInDelegate(self, selector);
  return FCSender(self, selector,
                  signature && FCLayoutIsShifted(FCLayoutOfSignature(signature, 2)));
}

- (void)forwardInvocation:(NSInvocation *)invocation {
  SEL selector = [invocation selector];
  FCSignature *signature = FCSignatureInDelegate(self, selector);
  if (!signature) {
    // Informal protocols are categories of NSObject, and callers send them without asking first.
    if ([NSObject instancesRespondToSelector:selector])
      return [invocation invokeWithTarget:[[NSObject new] autorelease]];
    [NSException raise:NSInvalidArgumentException
                format:@"the client's object has no function named '%s'", sel_getName(selector)];
    return;
  }
  uint64_t frame[signature->_frameWords + 1], result[signature->_result->_size / 8 + 1];
  memset(result, 0, sizeof result);
  for (NSUInteger i = 0; i < signature->_count; i++) {
    [invocation getArgument:&frame[signature->_offsets[i]] atIndex:(NSInteger)i + 2];
  }
  NSString *name = FCNameOfSelector(selector);
  FCDeliver(_callable, &(FCArrival){name, name, nil, signature, frame, result});
  if ([[invocation methodSignature] methodReturnLength] > 0) [invocation setReturnValue:result];
}

@end
