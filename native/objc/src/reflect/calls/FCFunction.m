#import "FCFunction.h"

#import "../../platform/FCBlocks.h"
#import "../../wire/FCFailure.h"
#import "../convert/FCConversions.h"
#import "../convert/FCObjects.h"
#import "../policy/FCMemoryRules.h"
#import "../types/FCPointer.h"
#import "FCVariadicArguments.h"

/** Core Foundation's rule: `Create` or `Copy` is a word of the name. */
static BOOL FCFollowsCreateRule(NSString *name) {
  // Its header is the only thing that says so, and everyone copies its declaration without that.
  if ([name isEqualToString:@"SecItemAdd"]) return YES;
  for (NSString *word in FCWordsOfName(name)) {
    // Capitals run together, as in `CFURLCopyPath`.
    if ([word hasSuffix:@"create"] || [word hasSuffix:@"copy"]) return YES;
  }
  return NO;
}

@implementation FCFunction

+ (instancetype)functionNamed:(NSString *)name signature:(FCSignature *)signature {
  NSString *refusal = [signature refusal];
  if (refusal) FCFail(FCBadArgument, @"%@ cannot be called safely: %@", name, refusal);
  FCFunction *function = [[self new] autorelease];
  function->_isNamedByPolicy = YES;
  function->_name = [name copy];
  function->_signature = [signature retain];
  function->_extents = FCCreateExtentsOfFunction(signature, name);
  function->_errorIndex = FCErrorParameter(signature, nil);
  function->_creates = FCFollowsCreateRule(name);
  FCType *result = signature->_result;
  function->_ownsResult = result->_kind == FCKindObject &&
                          (result->_ownership ? result->_ownership == FCOwnershipTransferred
                                              : result->_coreName && function->_creates);
  return function;
}

- (NSString *)declaration {
  NSString *spelling = [_signature spelling], *result = _signature->_result->_name;
  if (_isBlock) return [@"a block of type " stringByAppendingString:spelling];
  return [NSString stringWithFormat:@"%@%s%@%@", result, [result hasSuffix:@"*"] ? "" : " ", _name,
                                    [spelling substringFromIndex:[result length] + 1]];
}

- (void)store:(id)value at:(NSUInteger)index into:(void *)bytes {
  FCType *type = _signature->_parameters[index];
  if (index < _signature->_fixedCount) return FCStore(type, value, bytes);
  // C promotes a variadic BOOL to an int, and a float to a double.
  FCStore(type, FCIsBoolean(value) && FCIsInteger(type) ? @([value intValue]) : value, bytes);
  if (type->_kind == FCKindReal && type->_size == sizeof(float)) {
    double promoted = *(float *)bytes;
    memcpy(bytes, &promoted, sizeof promoted);
  }
}

- (void)performOn:(id)receiver frame:(uint64_t *)frame result:(void *)result {
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    FCType *type = _signature->_parameters[i];
    uint64_t word = frame[_signature->_offsets[i]];
    if (type->_kind == FCKindSelector && word) FCCheckSelector(FCNameOfSelector((SEL)word));
    if (type->_kind == FCKindObject && type->_ownership == FCOwnershipTransferred)
      [(id)word retain];
  }
  void *block = FCNativeBlock(receiver);
  FCAddress address = block ? FCFunctionOfBlock(block) : (FCAddress)[(FCPointer *)receiver address];
  FCCallWithLayout(FCLayoutOfSignature(_signature, _isBlock), address, &block, frame, result);
}

/** The signature that is stated, if the one that the block carries agrees. */
static FCSignature *FCSignatureOfBlock(id callee, FCSignature *stated, FCPolicy *policy) {
  const char *encoding = FCEncodingOfBlock(FCNativeBlock(callee));
  FCSignature *known = encoding ? [FCSignature signatureOfBlockEncoding:encoding] : nil;
  if (!known && FC_IS_EXACTLY(callee, FCPointer)) known = [(FCPointer *)callee type]->_signature;
  if (encoding && stated && ![stated agreesWith:known]) {
    FCFail(FCBadArgument, @"The block has the signature '%@', not '%@'", [known spelling],
           [stated spelling]);
  }
  if (!known && !stated) {
    FCFail(FCBadArgument, @"This block does not carry its signature. State it, as in "
                          @"cast('void (^)(id)', block)");
  }
  FCEnforce([policy refusalOfSignature:stated ?: known named:@"The block"]);
  return stated ?: known;
}

+ (instancetype)functionOf:(id)callee stated:(FCSignature *)stated policy:(FCPolicy *)policy {
  if (FCNativeBlock(callee)) {
    FCSignature *signature = FCSignatureOfBlock(callee, stated, policy);
    FCFunction *function = [self functionNamed:@"The block" signature:signature];
    function->_isBlock = YES;
    function->_isNamedByPolicy = NO;
    return function;
  }
  FCPointer *pointer = FC_IS_EXACTLY(callee, FCPointer) && !stated ? callee : nil;
  if (pointer.function) return pointer.function;
  if (!pointer || ![pointer.type->_inner->_encoding isEqualToString:@"?"]) {
    FCFail(FCBadArgument, @"Expected %sa block that native code made, but got %@",
           stated ? "" : "a C function, or ", FCDescribeValue(callee));
  }
  if (policy) FCFail(FCDenied, @"Every policy denies a C function that no rule can name");
  FCSignature *signature = pointer.type->_inner->_signature;
  if (signature) return [self functionNamed:@"function" signature:signature];
  FCFail(FCBadArgument, @"This function's signature is not known. State it, as in "
                        @"cast('int (*)(int)', pointer)");
}

+ (id)apply:(id)callee with:(const id *)values count:(NSUInteger)count policy:(FCPolicy *)policy {
  FCSignature *stated = nil;
  callee = FCWithoutBlockCasts(callee, &stated);
  FCFunction *function = [self functionOf:callee stated:stated policy:policy];
  [function checkCount:count];
  if (function->_signature->_isVariadic) {
    FCFunction *declared = function;
    FCSignature *signature =
        FCSignatureOfVariadicCall(declared->_signature, declared->_name, values, count);
    function = [self functionNamed:declared->_name signature:signature];
    function->_isBlock = declared->_isBlock;
    function->_isNamedByPolicy = declared->_isNamedByPolicy;
  }
  return [function callOn:callee with:values count:count policy:policy];
}

@end
