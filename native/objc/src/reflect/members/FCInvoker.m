#import "FCInvoker.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../convert/FCAllocation.h"
#import "../convert/FCConversions.h"
#import "../convert/FCObjects.h"
#import "../policy/FCMemoryRules.h"
#import "../types/FCClasses.h"
#import "../types/FCScalar.h"
#import "FCGuards.h"

static void FCCheckCount(FCMethod *method, NSUInteger count) {
  NSUInteger declared = FCParameterCount(method);
  BOOL endsWithError = declared > 0 && method->_errorIndex == declared - 1;
  if (count == declared || (endsWithError && count == declared - 1)) return;
  if (method->_variadic && (count > declared || FCVariadicIsList(method->_variadic))) return;
  NSUInteger wanted = declared - endsWithError;
  FCFail(FCBadArgument, @"%@ takes %s%lu argument%s, but got %lu%s", [method declaration],
         method -> _variadic ? "at least " : "", (unsigned long)wanted, wanted == 1 ? "" : "s",
         (unsigned long)count,
         count > declared && declared > 0 ? ". Only Foundation's variadic methods can be given more"
                                          : "");
}

/** Cocoa signals failure by the result. The error alone means nothing, unless there is no result.
 */
static BOOL FCSignalsFailure(FCType *type, const void *result) {
  if (!FCIsWord(type)) return YES;
  uint64_t word = FCWordAt(type, result);
  return word == 0 || (type->_kind == FCKindSigned && (int64_t)word < 0);
}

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

  BOOL isStatic = FCIsClass(receiver);
  SEL selector = FCSelectorNamed(name->_text);
  if (selector && class_respondsToSelector(object_getClass(receiver),
                                           @selector(forwardingTargetForSelector:))) {
    id next = [receiver forwardingTargetForSelector:selector];
    FCCheckDepth(0, 0);
    if (next && next != receiver) return [self invoke:name on:next with:values count:count];
  }
  @throw [_members failureToFind:name->_text
                              of:isStatic ? receiver : object_getClass(receiver)
                        isStatic:isStatic];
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
  if (method->_handling == FCHandlingRefused) {
    FCFail(FCBadArgument, @"%@ cannot be called safely: %@", [method declaration],
           method -> _refusal);
  }
  FCCheckCount(method, count);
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
      id result = [self send:twin to:receiver with:arguments->_items count:arguments->_count];
      if (FCVariadicRaises(method->_variadic)) [result raise];
      return result;
    }
    default: return [self send:method to:receiver with:values count:count];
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

- (void)store:(id)value asArgument:(NSUInteger)index of:(FCMethod *)method into:(void *)bytes {
  FCType *type = FCParameterType(method, index);
  if (type->_kind == FCKindBlock && method->_block) {
    *(id *)bytes = FCBlockOfValue(value, method->_block->_signature, method->_blockEscapes);
    if (!*(id *)bytes && !method->_blockEscapes) FCFail(FCBadArgument, @"The block cannot be null");
  } else if (type->_kind == FCKindCString && value && [method isBuffer:index]) {
    FCFail(FCBadArgument, @"char * is a raw pointer, and can only be null");
  } else {
    FCStore(type, value, bytes);
  }
  if (_policy && (type->_kind == FCKindObject || type->_kind == FCKindClass) &&
      FCIsClass(*(id *)bytes)) {
    FCEnforce([_policy refusalOfClassArgument:*(Class *)bytes]);
  }
}

- (id)send:(FCMethod *)method to:(id)receiver with:(const id *)values count:(NSUInteger)count {
  FCSignature *signature = method->_signature;
  uint64_t frame[signature->_frameWords + 1], result[signature->_result->_size / 8 + 1];
  memset(frame, 0, sizeof frame);
  for (NSUInteger i = 0; i < count; i++) {
    @try {
      [self store:values[i] asArgument:i of:method into:&frame[signature->_offsets[i]]];
    } @catch (FCFailure *failure) {
      @throw [failure within:[NSString stringWithFormat:@"Argument %lu of %@", (unsigned long)i + 1,
                                                        [method declaration]]];
    }
  }
  if (method->_handling == FCHandlingGuarded) FCCheckArguments(method, receiver, frame);
  id error = nil;
  if (method->_errorIndex != NSNotFound)
    frame[signature->_offsets[method->_errorIndex]] = (uint64_t)&error;

  if (method->_family == FCFamilyInit) {
    [(FCAllocation *)receiver sendInitializer:method frame:frame result:(id *)result];
  } else {
    [method sendTo:receiver frame:frame result:result];
  }
  id value = FCLoad(signature->_result, result);
  if (method->_family != FCFamilyNone) [value autorelease];
  if (error && FCSignalsFailure(signature->_result, result) && FC_IS(error, NSError)) {
    @throw [FCFailure failureWithThrown:error];
  }
  return value;
}

@end
