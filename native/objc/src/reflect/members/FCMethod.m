#import "FCMethod.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../convert/FCConversions.h"
#import "../types/FCClasses.h"
#import "FCGuards.h"
#import "FCKnownBlocks.h"

@implementation FCMethod

+ (instancetype)methodNamed:(NSString *)name
                         of:(Class)cls
                   isStatic:(BOOL)isStatic
                   encoding:(const char *)encoding {
  FCMethod *method = [[self new] autorelease];
  method->_class = cls;
  method->_receiverClass = isStatic ? object_getClass(cls) : cls;
  method->_isSystem = FCIsSystemClass(cls);
  method->_selector = sel_registerName([name UTF8String]);
  method->_name = [name copy];
  method->_labels = [FCLabelsOfSelector(name) retain];
  method->_signature = [[FCSignature signatureOfSelector:name encoding:encoding] retain];
  method->_family = FCFamilyOfSelector(name, method->_signature);
  if (isStatic && method->_family == FCFamilyInit) method->_family = FCFamilyNone;
  FCType *result = method->_signature->_result;
  method->_creates =
      method->_family == FCFamilyOwned || [[FCWordsOfName(name) firstObject] isEqual:@"create"];
  method->_ownsResult = method->_family != FCFamilyNone || (result->_coreName && method->_creates);
  // A subclass that the executor made inherits its methods, and the habits of their author.
  Class author = FCMadeClassOf(cls) ? FCPublicFace(cls) : cls;
  method->_extents = FCCreateExtentsOfMethod(
      method->_signature, name, cls, author == cls ? method->_isSystem : FCIsSystemClass(author));
  method->_variadic = FCFindVariadic(cls, name);
  method->_blockEscapes = YES;
  method->_block = [FCKnownBlock(cls, name, &method->_blockEscapes) retain];
  method->_errorIndex = FCErrorParameter(method->_signature, name);
  method->_refusal = [[method findRefusal] retain];
  method->_signature->_isVariadic = method->_variadic != NULL;
  method->_handling = [method findHandling];
  if (!method->_refusal) method->_layout = FCLayoutOfSignature(method->_signature, 2);
  return method;
}

- (void)dealloc {
  [_labels release];
  [_refusal release];
  [_block release];
  [super dealloc];
}

- (NSString *)findRefusal {
  if (_variadic && !FCTwinOfVariadic(_variadic)) {
    // GNUstep's NSObject has a variadic `error:`, but an app's own method of that name is not one.
    if (![_name isEqualToString:@"error:"] || _signature->_parameters[0]->_kind == FCKindCString) {
      return @"it is variadic, in a way that cannot be checked";
    }
    _variadic = NULL;
  }
  // A va_list is a `char *` on Apple's arm64, and GCC encodes its struct without a tag.
  NSUInteger list = [_labels indexOfObject:@"arguments"];
  FCType *type = list == NSNotFound ? nil : _signature->_parameters[list];
  if (type &&
      (type->_kind == FCKindCString ? !type->_isConst
                                    : type->_kind == FCKindPointer && type->_inner->_size == 0))
    return @"it takes a va_list";
  return [_signature refusal];
}

- (FCHandling)findHandling {
  if (_refusal) return FCHandlingRefused;
  if (_variadic) return FCHandlingVariadic;
  if (_receiverClass != _class && [@[ @"alloc", @"allocWithZone:" ] containsObject:_name])
    return FCHandlingAlloc;
  NSArray *performs = @[
    @"performSelector:", @"performSelector:withObject:", @"performSelector:withObject:withObject:"
  ];
  if ([performs containsObject:_name]) return FCHandlingPerform;
  return FCNeedsGuard(self) ? FCHandlingGuarded : FCHandlingPlain;
}

- (BOOL)isSystem {
  return _isSystem;
}

- (void)checkCount:(NSUInteger)count {
  if (_refusal)
    FCFail(FCBadArgument, @"%@ cannot be called safely: %@", [self declaration], _refusal);
  if (!_variadic || !FCVariadicIsList(_variadic)) [super checkCount:count];
}

- (NSString *)declaration {
  NSMutableArray *parts = [NSMutableArray array];
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    NSString *type = i == _errorIndex ? @"NSError **" : _signature->_parameters[i]->_name;
    [parts addObject:[NSString stringWithFormat:@"%@:(%@)", [_labels objectAtIndex:i], type]];
  }
  BOOL isStatic = _receiverClass != _class;
  return [NSString stringWithFormat:@"%@ %c[%s %@%@]", _signature->_result->_name,
                                    isStatic ? '+' : '-',
                                    class_getName(isStatic ? _class : FCPublicFace(_class)),
                                    [parts count] ? [parts componentsJoinedByString:@" "] : _name,
                                    _variadic ? @", ..." : @""];
}

- (void)store:(id)value at:(NSUInteger)index into:(void *)bytes {
  FCType *type = _signature->_parameters[index];
  if (type->_kind != FCKindBlock || !_block) return FCStore(type, value, bytes);
  *(id *)bytes = FCBlockOfValue(value, _block->_signature, _blockEscapes);
  if (!*(id *)bytes && !_blockEscapes) FCFail(FCBadArgument, @"The block cannot be null");
}

- (void)performOn:(id)receiver frame:(uint64_t *)frame result:(void *)result {
  if (_handling == FCHandlingGuarded) FCCheckArguments(self, receiver, frame);
  if (_family != FCFamilyInit) return [self sendTo:receiver frame:frame result:result];
  [(FCAllocation *)receiver sendInitializer:self frame:frame result:(id *)result];
}

- (void)sendTo:(id)receiver frame:(uint64_t *)frame result:(void *)result {
  IMP function = _isSuper ? class_getMethodImplementation(_class, _selector)
                          : FCSender(receiver, _selector, FCLayoutIsShifted(_layout));
  FCCallWithLayout(_layout, (FCAddress)function, (void *[]){receiver, (void *)_selector}, frame,
                   result);
}

@end
