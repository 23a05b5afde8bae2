#import "FCMembers.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../policy/FCMemoryRules.h"
#import "../types/FCClasses.h"
#import "../types/FCSuggestions.h"

static Method FCRuntimeMethod(Class cls, BOOL isStatic, NSString *name) {
  SEL selector = FCSelectorNamed(name);
  if (!selector) return NULL;
  // A class may add methods as it is initialised.
  [cls class];
  return isStatic ? class_getClassMethod(cls, selector) : class_getInstanceMethod(cls, selector);
}

@implementation FCMembers

@synthesize policy = _policy, limits = _limits;

- (instancetype)initWithPolicy:(FCPolicy *)policy limits:(FCLimits)limits {
  if ((self = [super init])) {
    _policy = [policy retain];
    _limits = limits;
    _lock = [NSLock new];
    _methods = [NSMutableDictionary new];
  }
  return self;
}

- (void)dealloc {
  [_policy release];
  [_lock release];
  [_methods release];
  [super dealloc];
}

- (Class)classNamed:(FCName *)name {
  Class cls = name->_class;
  if (cls) return cls;
  cls = FCClassNamed(name->_text);
  if (FCIsSubclass(cls, [NSAutoreleasePool class])) {
    FCFail(FCDenied,
           @"NSAutoreleasePool is denied, because the executor owns all memory management");
  }
  FCEnforce([_policy refusalOfClass:cls]);
  name->_class = cls;
  return cls;
}

- (id)lookUp:(FCName *)name {
  NSString *constant =
      name->_class || FCFindClass(name->_text) ? nil : FCStringConstant(name->_text);
  if (constant) {
    FCEnforce([_policy refusalOfConstant:name->_text]);
    return constant;
  }
  @try {
    return [self classNamed:name];
  } @catch (FCFailure *failure) {
    if ([failure code] != FCClassNotFound) @throw failure;
    NSString *hint = FCSuggest(name->_text, FCClassNames());
    FCFail(FCClassNotFound, @"There is no class or NSString constant named %@%@",
           FCAbridge(name->_text, 200),
           [hint length] ? hint : @". An enum's constants have no symbols: write the number");
  }
}

- (FCMethod *)methodNamed:(NSString *)name
                       of:(Class)cls
                 isStatic:(BOOL)isStatic
                  isSuper:(BOOL)isSuper
                    under:(FCPolicy *)policy {
  struct {
    Class cls;
    uintptr_t kind;
  } owner = {cls, (uintptr_t)isStatic + 2 * (policy != _policy) + 4 * (uintptr_t)isSuper};
  NSMutableData *key = FCUTF8OfString(name);
  [key appendBytes:&owner length:sizeof owner];
  [_lock lock];
  FCMethod *method = key ? [_methods objectForKey:key] : nil;
  [_lock unlock];
  if (method || !key) return method;

  FCCheckSelector(name);
  FCEnforce([policy refusalOfMember:name of:cls isStatic:isStatic]);
  Method found = FCRuntimeMethod(cls, isStatic, name);
  if (!found) return nil;
  method = [FCMethod methodNamed:name
                              of:cls
                        isStatic:isStatic
                        encoding:method_getTypeEncoding(found)];
  FCEnforce([policy refusalOfSignature:method->_signature named:name]);
  method->_isRemembered = YES;
  method->_isSuper = isSuper;
  [_lock lock];
  method = [_methods objectForKey:key] ?: method;
  [_methods setObject:method forKey:key];
  [_lock unlock];
  return method;
}

- (FCMethod *)methodNamed:(FCName *)name of:(Class)cls isStatic:(BOOL)isStatic {
  FCMethod *method = name->_method;
  if (method && method->_class == cls && (method->_receiverClass != cls) == isStatic) return method;
  method = [self methodNamed:name->_text of:cls isStatic:isStatic isSuper:NO under:_policy];
  name->_method = method;
  return method;
}

- (FCMethod *)superMethodNamed:(NSString *)name of:(Class)cls {
  return [self methodNamed:name of:cls isStatic:NO isSuper:YES under:_policy];
}

- (FCMethod *)twinNamed:(NSString *)name of:(FCMethod *)method {
  BOOL isStatic = method->_receiverClass != method->_class;
  FCMethod *twin = [self methodNamed:name of:method->_class isStatic:isStatic isSuper:NO under:nil];
  if (!twin) @throw [self failureToFind:name of:method->_class isStatic:isStatic];
  return twin;
}

- (FCMethod *)forwardedMethodNamed:(FCName *)name by:(id)receiver {
  SEL selector = FCSelectorNamed(name->_text);
  // A Swift object that is no NSObject cannot be asked, and aborts if it is.
  if (!selector ||
      !class_respondsToSelector(object_getClass(receiver), @selector(methodSignatureForSelector:)))
    return nil;
  NSMethodSignature *signature;
  @try {
    signature = [receiver methodSignatureForSelector:selector];
  } @catch (NSException *ignored) {
    return nil;  // That is how NSProxy says no.
  }
  if (!signature || [signature numberOfArguments] != 2 + [FCLabelsOfSelector(name->_text) count])
    return nil;
  if (FCFindVariadic(Nil, name->_text))
    FCFail(FCBadArgument, @"%@ is variadic, and cannot be forwarded", name->_text);
  NSMutableString *encoding = [NSMutableString stringWithUTF8String:[signature methodReturnType]];
  for (NSUInteger i = 0; i < [signature numberOfArguments]; i++)
    [encoding appendString:@([signature getArgumentTypeAtIndex:i])];
  BOOL isStatic = FCIsClass(receiver);
  FCMethod *method = [FCMethod methodNamed:name->_text
                                        of:isStatic ? receiver : object_getClass(receiver)
                                  isStatic:isStatic
                                  encoding:[encoding UTF8String]];
  FCEnforce([_policy refusalOfSignature:method->_signature named:name->_text]);
  return method;
}

- (FCFailure *)failureToFind:(NSString *)name of:(Class)cls isStatic:(BOOL)isStatic {
  Class face = isStatic ? cls : FCPublicFace(cls);
  NSString *hint;
  if (FCRuntimeMethod(face, !isStatic, name)) {
    hint = isStatic ? @". It is an instance method: send it to an instance"
                    : @". It is a class method: send it to the class";
  } else {
    hint = FCSuggest(name, FCMethodsOfClass(isStatic ? object_getClass(cls) : face));
  }
  NSString *message =
      [NSString stringWithFormat:@"%s has no %s method %@%@", class_getName(face),
                                 isStatic ? "class" : "instance", FCAbridge(name, 200), hint];
  return [FCFailure failureWithCode:FCMemberNotFound message:message];
}

@end
