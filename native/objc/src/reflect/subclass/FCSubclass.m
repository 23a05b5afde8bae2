#import "FCSubclass.h"

#import <pthread.h>

#import "../../platform/FCIdTable.h"
#import "../../wire/FCFailure.h"
#import "../convert/FCInstance.h"
#import "../spelling/FCProtocols.h"
#import "../types/FCClasses.h"
#import "../types/FCScalar.h"

/** A class cannot be freed while an instance may exist, so there has to be a bound. */
static const NSUInteger FCMostSubclasses = 4096;

/** Guards both tables. The runtime has a lock of its own, so it is never called under this one. */
static pthread_mutex_t FCSubclassesLock = PTHREAD_MUTEX_INITIALIZER;
static NSMutableDictionary *FCSubclassesByShape;
static NSMapTable *FCSubclassesByClass;

static FCSubclass *FCSubclassOfInstance(id instance) {
  Class made = FCMadeClassOf(object_getClass(instance));
  pthread_mutex_lock(&FCSubclassesLock);
  FCSubclass *subclass = NSMapGet(FCSubclassesByClass, made);
  pthread_mutex_unlock(&FCSubclassesLock);
  return subclass;
}

/** What the instance's base does for the selector, or NULL. */
static IMP FCInherited(id instance, SEL selector) {
  Class base = class_getSuperclass(FCMadeClassOf(object_getClass(instance)));
  Method method = class_getInstanceMethod(base, selector);
  return method ? method_getImplementation(method) : NULL;
}

/** With nobody to answer, the method does what it did before it was overridden, or else nothing. */
static void FCRunInherited(FCSignature *signature, FCRegisters *registers, void *const *hidden) {
  const FCLayout *layout = FCLayoutOfSignature(signature, 2);
  uint64_t frame[signature->_frameWords + 1], result[signature->_result->_size / 8 + 1];
  memset(frame, 0, sizeof frame);
  memset(result, 0, sizeof result);
  FCTakeArguments(layout, registers, frame);
  for (NSUInteger i = 0; i < signature->_count; i++) {
    uint64_t *word = &frame[signature->_offsets[i]];
    if (FCIsWord(signature->_parameters[i])) *word = FCWordAt(signature->_parameters[i], word);
  }
  IMP inherited = FCInherited(hidden[0], hidden[1]);
  if (inherited) FCCallWithLayout(layout, (FCAddress)inherited, hidden, frame, result);
  FCSetResult(layout, registers, result);
}

/** The methods go first, so that no override is given an object that is half gone. */
static void FCDeallocateInstance(id instance, SEL selector) {
  FCForgetInstance(instance);
  ((void (*)(id, SEL))(FCAddress)FCInherited(instance, selector))(instance, selector);
}

static NSString *FCKeyOfShape(Class base, NSArray *protocols, FCCallable *methods,
                              FCSubclassOptions options) {
  NSMutableString *key =
      [NSMutableString stringWithFormat:@"%p %lu %@", base, (unsigned long)options,
                                        [protocols componentsJoinedByString:@","]];
  for (NSString *name in [[methods methodNames] sortedArrayUsingSelector:@selector(compare:)]) {
    NSString *stated = [methods statedSignatureOf:name] ?: @"";
    [key appendFormat:@" %lu %lu %@%@", (unsigned long)[name length],
                      (unsigned long)[stated length], name, stated];
  }
  return key;
}

@implementation FCSubclass

@synthesize madeClass = _madeClass, overrides = _overrides;

static void FCRunOverride(FCRegisters *registers, void *const *hidden) {
  id instance = hidden[0];
  FCSubclass *subclass = FCSubclassOfInstance(instance);
  NSUInteger index = 0;
  while (!sel_isEqual(subclass->_selectors[index], hidden[1])) index++;
  FCOverride *override = [subclass->_overrides objectAtIndex:index];
  FCSignature *signature = override.signature;
  // An instance that native code made by itself, as a copy for example, has no methods.
  FCCallable *methods = FCCallableOfInstance(instance);
  if (!methods || [[methods handlerOf:override.name] isRetired])
    return FCRunInherited(signature, registers, hidden);
  FCArrival arrival = {.method = override.name,
                       .selector = override.selector,
                       .instance = subclass->_passesSelf ? instance : nil,
                       .signature = signature};
  FCDeliverRegisters(methods, arrival, FCLayoutOfSignature(signature, 2), registers);
}

/** For a protocol that the runtime does not know, and so cannot add to a class. */
static BOOL FCInstanceConforms(id instance, SEL selector, Protocol *protocol) {
  return FCProtocolsInclude(FCSubclassOfInstance(instance)->_protocols, protocol) ||
         ((BOOL(*)(id, SEL, Protocol *))(FCAddress)FCInherited(instance, selector))(
             instance, selector, protocol);
}

- (void)makeClassFrom:(Class)base {
  static _Atomic NSUInteger made;
  NSUInteger number = ++made;
  if (number > FCMostSubclasses) {
    FCFail(FCLimitExceeded, @"A process may have at most %lu shapes of subclass",
           (unsigned long)FCMostSubclasses);
  }
  NSString *name = [NSString
      stringWithFormat:@"%s%lu_%s", FC_SUBCLASS_PREFIX, (unsigned long)number, class_getName(base)];
  _madeClass = objc_allocateClassPair(base, [name UTF8String], 0);
  if (!_madeClass)
    FCFail(FCBadArgument, @"The runtime will not make a subclass of %s", class_getName(base));
  FCHandleMethod = FCRunOverride;
  _selectors = calloc([_overrides count] + 1, sizeof(SEL));
  SEL *selector = _selectors;
  for (FCOverride *override in _overrides) {
    *selector = FCSelectorNamed(override.selector);
    Method inherited = class_getInstanceMethod(base, *selector);
    BOOL isShifted = FCLayoutIsShifted(FCLayoutOfSignature(override.signature, 2));
    class_addMethod(_madeClass, *selector++,
                    (IMP)(isShifted ? FCEnterShiftedMethod : FCEnterMethod),
                    inherited ? method_getTypeEncoding(inherited)
                              : [[override.signature encodingWithHidden:@"@:"] UTF8String]);
  }
  [self add:@selector(dealloc) as:(FCAddress)FCDeallocateInstance over:base];
  for (NSString *protocol in _protocols) {
    Protocol *known = objc_getProtocol([protocol UTF8String]);
    if (known) class_addProtocol(_madeClass, known);
    if (!known)
      [self add:@selector(conformsToProtocol:) as:(FCAddress)FCInstanceConforms over:base];
  }
  objc_registerClassPair(_madeClass);
}

- (void)add:(SEL)selector as:(FCAddress)function over:(Class)base {
  class_addMethod(_madeClass, selector, (IMP)function,
                  method_getTypeEncoding(class_getInstanceMethod(base, selector)));
}

+ (instancetype)subclassOf:(Class)base
                 protocols:(NSArray *)protocols
                   methods:(FCCallable *)methods
                   options:(FCSubclassOptions)options {
  NSString *key = FCKeyOfShape(base, protocols, methods, options);
  pthread_mutex_lock(&FCSubclassesLock);
  FCSubclass *subclass = [FCSubclassesByShape objectForKey:key];
  pthread_mutex_unlock(&FCSubclassesLock);
  if (subclass) return subclass;

  [base class];  // A class may add methods as it is initialised.
  subclass = [[self new] autorelease];
  subclass->_overrides =
      [FCOverridesOf(methods, base, protocols, (options & FCSubclassLenient) != 0) copy];
  subclass->_protocols = [protocols copy];
  subclass->_passesSelf = (options & FCSubclassSelf) != 0;
  [subclass makeClassFrom:base];

  pthread_mutex_lock(&FCSubclassesLock);
  if (!FCSubclassesByShape) FCSubclassesByShape = [NSMutableDictionary new];
  if (!FCSubclassesByClass) FCSubclassesByClass = FCCreateIdTable();
  NSMapInsert(FCSubclassesByClass, subclass->_madeClass, subclass);
  // Another thread may have made the same shape meanwhile.
  subclass = [FCSubclassesByShape objectForKey:key] ?: subclass;
  [FCSubclassesByShape setObject:subclass forKey:key];
  pthread_mutex_unlock(&FCSubclassesLock);
  return subclass;
}

- (void)dealloc {
  [_overrides release];
  [_protocols release];
  free(_selectors);
  [super dealloc];
}

@end
