#import "FCSubclassing.h"

#import "../../wire/FCText.h"
#import "../convert/FCInstance.h"
#import "../convert/FCMethodMap.h"
#import "../convert/FCObjects.h"
#import "../spelling/FCTokens.h"
#import "../subclass/FCSubclass.h"
#import "../types/FCClasses.h"

/** Returns the base's name, and adds the names of the protocols to the array. */
static NSString *FCReadBase(NSString *spelling, NSMutableArray *protocols) {
  FCTokens tokens = FCTokensOf(spelling);
  NSString *base = FCAcceptWord(&tokens), *protocol = @"";
  if (FCAcceptMark(&tokens, "<")) {
    do {
      if ((protocol = FCAcceptWord(&tokens))) [protocols addObject:protocol];
    } while (protocol && FCAcceptMark(&tokens, ","));
    if (!FCAcceptMark(&tokens, ">")) protocol = nil;
  }
  if (!base || !protocol || FCPeekMark(&tokens))
    FCFailToRead(&tokens, @"Name a class, with any protocols as in 'NSObject<NSCopying>'");
  BOOL isProtocol = !FCFindClass(base) && objc_getProtocol([base UTF8String]);
  if (isProtocol) [protocols addObject:base];
  return isProtocol || [base isEqualToString:@"id"] ? @"NSObject" : base;
}

static FCCallable *FCMethodsOfValue(id value) {
  value = FCUnwrap(value);
  if (FC_IS(value, FCCallable) && [value methodNames]) return value;
  if (FCHasTag(value, FCTagMap) && FCTagged(value)->_count == 0)
    return [[FCMethodMap new] autorelease];
  FCCallable *map = [FCMethodMap mapOfValue:value];
  if (map) return map;
  FCFail(FCBadArgument,
         @"A subclass's methods are an object of functions, named by their selectors, not %@",
         FCDescribeValue(value));
}

@implementation FCInvoker (Subclassing)

- (void)checkOverridesOf:(FCSubclass *)subclass by:(FCCallable *)methods {
  Class base = class_getSuperclass(subclass.madeClass);
  for (FCOverride *override in subclass.overrides) {
    // Native code would hand its arguments to the client, so a denied method cannot be overridden.
    FCEnforce([_policy refusalOfMember:override.selector of:base isStatic:NO]);
    FCCallable *handler = [methods handlerOf:override.name];
    FCSignature *signature = override.signature;
    BOOL isEmitter = handler != methods && [handler canBeDelegate];
    if (isEmitter && !FCReturnsVoid(signature) && !signature->_isGuessed)
      FCFail(FCBadArgument, @"%@ returns %@, and emit has no answer to give", override.selector,
             signature->_result->_name);
  }
}

- (id)subclass:(FCName *)name
       options:(FCSubclassOptions)options
       methods:(id)value
          with:(const id *)values
         count:(NSUInteger)count {
  NSMutableArray *protocols = [NSMutableArray array];
  Class base = [_members classNamed:[FCName nameWithText:FCReadBase(name->_text, protocols)]];
  if (FCMadeClassOf(base)) FCFail(FCBadArgument, @"%s is final", class_getName(base));
  id initializer = count > 0 ? FCObjectOfValue(values[0]) : @"init";
  if (!FC_IS(initializer, NSString) || FCFamilyOfSelector(initializer, nil) != FCFamilyInit) {
    FCFail(FCBadArgument,
           @"A subclass's arguments begin with an initialiser's selector, such as "
           @"'initWithFrame:', not with %@",
           FCDescribeValue(initializer));
  }
  FCCallable *methods = FCMethodsOfValue(value);
  FCSubclass *subclass = [FCSubclass subclassOf:base
                                      protocols:protocols
                                        methods:methods
                                        options:options];
  [self checkOverridesOf:subclass by:methods];
  FCMethod *method = [_members methodNamed:[FCName nameWithText:initializer]
                                        of:subclass.madeClass
                                  isStatic:NO];
  if (!method) @throw [_members failureToFind:initializer of:base isStatic:NO];

  FCAllocation *allocation = [FCAllocation allocationOfClass:subclass.madeClass];
  id instance = [allocation uninitializedObject];
  if (FCMadeClassOf(object_getClass(instance)) == subclass.madeClass) {
    // The initialiser may call an override.
    FCRememberInstance(instance, methods);
    instance = [self invokeMethod:method on:allocation with:values + 1 count:count - (count > 0)];
    if (!instance || FCCallableOfInstance(instance) == methods) return instance;
  }
  FCFail(FCBadArgument,
         @"%s cannot be subclassed through %@, which gives an object of its own choosing",
         class_getName(base), initializer);
}

- (id)invokeSuper:(FCName *)name on:(id)target with:(const id *)values count:(NSUInteger)count {
  id receiver = FCObjectOfValue(target);
  Class base = class_getSuperclass(FCMadeClassOf(object_getClass(receiver)));
  if (!base) {
    FCFail(FCBadArgument, @"super is only for an instance of a subclass that you made, not for %@",
           FCDescribeValue(receiver));
  }
  FCMethod *method = [_members superMethodNamed:name->_text of:base];
  if (!method) @throw [_members failureToFind:name->_text of:base isStatic:NO];
  return [self invokeMethod:method on:receiver with:values count:count];
}

@end
