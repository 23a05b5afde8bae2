#import "FCDelegate.h"

#import <pthread.h>

#import "../../platform/FCPlatform.h"

/** Guards the protocols and signatures of every delegate. */
static pthread_mutex_t FCDelegatesLock = PTHREAD_MUTEX_INITIALIZER;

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

static const char *FCEncodingInProtocols(NSArray *names, SEL selector) {
  for (NSString *name in names) {
    Protocol *protocol = objc_getProtocol([name UTF8String]);
    for (int required = 0; protocol && required < 2; required++) {
      const char *encoding =
          protocol_getMethodDescription(protocol, selector, (BOOL)required, YES).types;
      if (encoding) return encoding;
    }
  }
  return NULL;
}

/** The signature if the callable implements the selector, and otherwise nil. */
static FCSignature *FCSignatureInDelegate(FCDelegate *delegate, SEL selector) {
  NSString *name = FCNameOfSelector(selector);
  pthread_mutex_lock(&FCDelegatesLock);
  FCSignature *signature = [[[delegate->_signatures objectForKey:name] retain] autorelease];
  pthread_mutex_unlock(&FCDelegatesLock);
  if (signature) return signature;

  const char *encoding = FCEncodingInProtocols(FCProtocolsOfDelegate(delegate), selector)
                             ?: FCDeclaredEncoding(selector);
  signature = encoding ? [FCSignature signatureOfSelector:name encoding:encoding] : nil;
  if (![delegate->_callable implements:name declaredAs:signature]) return nil;
  if (!signature) {
    // Only performSelector: and its kin send a selector that nothing declares, and they use
    // objects.
    NSString *objects = [@"@@:" stringByPaddingToLength:3 + [FCLabelsOfSelector(name) count]
                                             withString:@"@"
                                        startingAtIndex:0];
    signature = [FCSignature signatureOfSelector:name encoding:[objects UTF8String]];
  }
  for (NSUInteger i = 0; i <= signature->_count; i++) {
    FCKind kind = (signature->_parameters[i] ?: signature->_result)->_kind;
    if (kind == FCKindUnsupported || kind == FCKindArray) return nil;
  }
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
  NSArray *names = FCProtocolsOfDelegate(self);
  for (NSString *name in names) {
    Protocol *protocol = objc_getProtocol([name UTF8String]);
    if (strcmp([name UTF8String], FCNameOfProtocol(wanted)) == 0) return YES;
    if (protocol && protocol_conformsToProtocol(protocol, wanted)) return YES;
  }
  return NO;
}

- (BOOL)respondsToSelector:(SEL)selector {
  return selector && (class_respondsToSelector(object_getClass(self), selector) ||
                      FCSignatureInDelegate(self, selector));
}

- (NSMethodSignature *)methodSignatureForSelector:(SEL)selector {
  return [FCSignatureInDelegate(self, selector) methodSignature]
             ?: [NSObject instanceMethodSignatureForSelector:selector];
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
  FCDeliver(_callable, name, signature, frame, result);
  if (FCFamilyOfSelector(name, signature) != FCFamilyNone) [*(id *)result retain];
  if ([[invocation methodSignature] methodReturnLength] > 0) [invocation setReturnValue:result];
}

@end
