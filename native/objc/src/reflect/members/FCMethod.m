#import "FCMethod.h"

#import "../../platform/FCPlatform.h"
#import "../types/FCClasses.h"
#import "../types/FCScalar.h"
#import "FCGuards.h"
#import "FCKnownBlocks.h"

/** Both processors pass this many words after `self` and `_cmd` as C does for any prototype. */
enum { FCDirectWords = 6 };

/** A struct is only passed as its words while all of them are in registers. */
static const size_t FCWordsInRegisters = 4;

static BOOL FCIsRange(FCType *type) {
  return [type->_plainEncoding isEqualToString:@"{?=QQ}"];
}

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
  method->_variadic = FCFindVariadic(cls, name);
  method->_blockEscapes = YES;
  method->_block = [FCKnownBlock(cls, name, &method->_blockEscapes) retain];
  method->_errorIndex = FCErrorParameter(method->_signature, name);
  method->_refusal = [[method findRefusal] retain];
  method->_handling = [method findHandling];
  if (!method->_refusal && ![method isDirect])
    method->_invocationSignature = [[method->_signature methodSignature] retain];
  return method;
}

- (void)dealloc {
  [_name release];
  [_labels release];
  [_signature release];
  [_refusal release];
  [_block release];
  [_invocationSignature release];
  [super dealloc];
}

/** The system's headers say `const` wherever they can. An app's often leave it out. */
- (BOOL)isBuffer:(NSUInteger)index {
  FCType **parameters = _signature->_parameters;
  if (parameters[index]->_kind != FCKindCString || parameters[index]->_isConst) return NO;
  FCKind next = index + 1 < _signature->_count ? parameters[index + 1]->_kind : FCKindVoid;
  BOOL hasCapacity = next == FCKindSigned || next == FCKindUnsigned;
  return hasCapacity || FCIsSystemClass(_class) || [_name hasPrefix:@"get"];
}

- (NSString *)findRefusal {
  if (_variadic && !FCTwinOfVariadic(_variadic)) {
    // GNUstep's NSObject has a variadic `error:`, but an app's own method of that name is not one.
    if (![_name isEqualToString:@"error:"] || _signature->_parameters[0]->_kind == FCKindCString) {
      return @"it is variadic, in a way that cannot be checked";
    }
    _variadic = NULL;
  }
  FCType *result = _signature->_result;
  if (result->_kind == FCKindUnsupported || result->_kind == FCKindPointer ||
      (result->_kind == FCKindBlock && !FCBlocksAreObjects)) {
    return [NSString stringWithFormat:@"it returns %@, which cannot be read", result->_name];
  }
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    FCType *type = _signature->_parameters[i];
    BOOL isRaw = type->_kind == FCKindPointer || type->_kind == FCKindArray || [self isBuffer:i];
    if (isRaw && (i == _errorIndex || FCIsOptionalPointer([_labels objectAtIndex:i]))) continue;
    if (!isRaw && type->_kind != FCKindUnsupported) continue;
    return [NSString stringWithFormat:@"parameter %lu is %@, %@", (unsigned long)i + 1, type->_name,
                                      isRaw ? @"a raw pointer to memory of unknown size"
                                            : @"which is not plain numbers"];
  }
  return nil;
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

- (BOOL)isDirect {
  BOOL hasRange = NO;
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    hasRange |= FCIsRange(_signature->_parameters[i]);
    if (!FCIsWord(_signature->_parameters[i]) && !FCIsRange(_signature->_parameters[i])) return NO;
  }
  if (_signature->_result->_kind == FCKindStruct && !FCIsRange(_signature->_result)) return NO;
  return _signature->_frameWords <= (hasRange ? FCWordsInRegisters : FCDirectWords);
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

- (void)sendTo:(id)receiver frame:(uint64_t *)frame result:(void *)result {
  FCType *type = _signature->_result;
  if (_invocationSignature) {
    NSInvocation *invocation =
        [FC_CLASS(NSInvocation) invocationWithMethodSignature:_invocationSignature];
    [invocation setSelector:_selector];
    for (NSUInteger i = 0; i < _signature->_count; i++) {
      [invocation setArgument:&frame[_signature->_offsets[i]] atIndex:(NSInteger)i + 2];
    }
    [invocation invokeWithTarget:receiver];
    if (type->_size > 0) [invocation getReturnValue:result];
    return;
  }
  uint64_t w[FCDirectWords] = {0};
  memcpy(w, frame, _signature->_frameWords * sizeof *w);
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    uint64_t *word = &w[_signature->_offsets[i]];
    if (FCIsWord(_signature->_parameters[i])) *word = FCWordAt(_signature->_parameters[i], word);
  }
  void (*sender)(void) = (void (*)(void))FCSender(receiver, _selector);
#define FC_SEND(Result)                                                                     \
  ((Result(*)(id, SEL, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t, uint64_t))sender)( \
      receiver, _selector, w[0], w[1], w[2], w[3], w[4], w[5])
  if (type->_kind == FCKindStruct) {
    *(NSRange *)result = FC_SEND(NSRange);
  } else if (type->_kind != FCKindReal) {
    *(uint64_t *)result = FC_SEND(uint64_t);
  } else if (type->_size == sizeof(float)) {
    *(float *)result = FC_SEND(float);
  } else {
    *(double *)result = FC_SEND(double);
  }
#undef FC_SEND
}

@end
