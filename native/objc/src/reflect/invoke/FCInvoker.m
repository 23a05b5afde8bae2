#import "FCInvoker.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../convert/FCAllocation.h"
#import "../convert/FCObjects.h"
#import "../policy/FCMemoryRules.h"
#import "../types/FCClasses.h"

@implementation FCInvoker

@synthesize chosen = _chosen;

+ (instancetype)invokerWithMembers:(FCMembers *)members {
  FCInvoker *invoker = [[self new] autorelease];
  invoker->_members = [members retain];
  invoker->_policy = members.policy;
  return invoker;
}

- (void)dealloc {
  [_members release];
  [_propertiesByClass release];
  [super dealloc];
}

- (FCMethod *)methodNamed:(FCName *)name of:(id)receiver {
  BOOL isStatic = FCIsClass(receiver);
  return [_members methodNamed:name
                            of:isStatic ? receiver : object_getClass(receiver)
                      isStatic:isStatic]
             ?: [_members forwardedMethodNamed:name by:receiver];
}

- (id)invoke:(FCName *)name on:(id)target with:(const id *)values count:(NSUInteger)count {
  if (FC_IS_EXACTLY(target, FCAllocation) && ![(FCAllocation *)target isSpent]) {
    return [self invokeMethod:[self initializerNamed:name of:target]
                           on:target
                         with:values
                        count:count];
  }
  id receiver = FCObjectOfValue(target);
  if (!receiver) {
    FCCheckSelector(name->_text);
    return nil;
  }
  FCMethod *method = [self methodNamed:name of:receiver];
  if (method) return [self invokeMethod:method on:receiver with:values count:count];

  id next = [self targetOf:receiver forSelector:name->_text];
  if (next) return [self invoke:name on:next with:values count:count];
  BOOL isStatic = FCIsClass(receiver);
  @throw [_members failureToFind:name->_text
                              of:isStatic ? receiver : object_getClass(receiver)
                        isStatic:isStatic];
}

- (id)targetOf:(id)receiver forSelector:(NSString *)name {
  SEL selector = FCSelectorNamed(name);
  if (!selector ||
      !class_respondsToSelector(object_getClass(receiver), @selector(forwardingTargetForSelector:)))
    return nil;
  FCCheckDepth(0, 0);
  id next = [receiver forwardingTargetForSelector:selector];
  return next == receiver ? nil : next;
}

- (FCMethod *)initializerNamed:(FCName *)name of:(FCAllocation *)allocation {
  FCMethod *method = [_members methodNamed:name of:allocation.allocatedClass isStatic:NO];
  if (!method && FCIsSystemClass(allocation.allocatedClass) &&
      FCFamilyOfSelector(name->_text, nil) == FCFamilyInit) {
    // A class cluster may implement an initialiser in its placeholder alone.
    Class placeholder = object_getClass([allocation uninitializedObject]);
    if (placeholder) method = [_members methodNamed:name of:placeholder isStatic:NO];
  }
  if (!method) @throw [_members failureToFind:name->_text of:allocation.allocatedClass isStatic:NO];
  if (method->_family != FCFamilyInit) [allocation initializedObject];
  return method;
}

- (id)invokeMethod:(FCMethod *)method
                on:(id)receiver
              with:(const id *)values
             count:(NSUInteger)count {
  if (!_chosen) _chosen = method;
  if (method->_refusal || count != FCParameterCount(method)) [method checkCount:count];
  if (method->_family == FCFamilyInit && !FC_IS_EXACTLY(receiver, FCAllocation)) {
    FCFail(FCBadArgument, @"%@ can only be sent to the result of alloc, and only once",
           method->_name);
  }
  switch (method->_handling) {
    case FCHandlingAlloc: return [FC_CLASS(FCAllocation) allocationOfClass:receiver];
    case FCHandlingPerform: return [self perform:values count:count on:receiver];
    case FCHandlingVariadic: {
      FCValue *arguments = FCArgumentsOfTwin(method->_variadic, values, count);
      FCMethod *twin = [_members twinNamed:FCTwinOfVariadic(method->_variadic) of:method];
      id result = [twin callOn:receiver
                          with:arguments->_items
                         count:arguments->_count
                        policy:_policy];
      if (FCVariadicRaises(method->_variadic)) [result raise];
      return result;
    }
    default: return [method callOn:receiver with:values count:count policy:_policy];
  }
}

/** `performSelector:` assumes objects throughout, so the call is made as if it had been written
 * out. */
- (id)perform:(const id *)values count:(NSUInteger)count on:(id)receiver {
  id selector = FCObjectOfValue(values[0]);
  if (!FC_IS(selector, NSString))
    FCFail(FCBadArgument, @"Expected a selector, but got %@", FCDescribeValue(selector));
  NSUInteger wanted = [FCLabelsOfSelector(selector) count];
  return [self invoke:[FCName nameWithText:selector]
                   on:receiver
                 with:values + 1
                count:MIN(wanted, count - 1)];
}

@end
