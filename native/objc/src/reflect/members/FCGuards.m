#import "FCGuards.h"

#import "../../wire/FCFailure.h"
#import "../convert/FCObjects.h"
#import "../policy/FCMemoryRules.h"
#import "../policy/FCPolicyChecks.h"
#import "../spelling/FCProtocols.h"
#import "../types/FCDecimals.h"

static BOOL FCMatchesAny(NSString *text, NSArray *globs) {
  for (NSString *glob in globs) {
    if (FCGlobMatches([glob UTF8String], [text UTF8String])) return YES;
  }
  return NO;
}

typedef NS_ENUM(NSUInteger, FCGuard) {
  FCGuardNone,
  FCGuardSelector,
  FCGuardKeyPath,
  FCGuardFormat,
  FCGuardProtocol,
  FCGuardDecimal,
};

static FCGuard FCGuardOfParameter(FCMethod *method, NSUInteger index) {
  FCType **parameters = method->_signature->_parameters;
  NSString *label = [method->_labels objectAtIndex:index];
  switch (parameters[index]->_kind) {
    case FCKindSelector:
      return FCMatchesAny(label, @[ @"*espond*ToSelector", @"*SignatureForSelector" ])
                 ? FCGuardNone
                 : FCGuardSelector;
    case FCKindObject: break;
    default: return FCGuardNone;
  }
  if ([label isEqualToString:@"conformsToProtocol"]) return FCGuardProtocol;
  if ([label hasSuffix:@"WithString"] &&
      FCIsSubclass(method->_class, objc_getClass("NSDecimalNumber")))
    return FCGuardDecimal;
  if ([label hasSuffix:@"WithFormat"] && index + 1 == FCParameterCount(method))
    return FCGuardFormat;
  BOOL isKey =
      FCMatchesAny(label, @[ @"valueForKey", @"*ValueForKey", @"*ValuesForKeys", @"*KeyPath" ]) ||
      ([label hasSuffix:@"WithKey"] && FCIsSubclass(method->_class, [NSSortDescriptor class]));
  return isKey ? FCGuardKeyPath : FCGuardNone;
}

BOOL FCNeedsGuard(FCMethod *method) {
  for (NSUInteger i = 0; i < FCParameterCount(method); i++) {
    if (FCGuardOfParameter(method, i) != FCGuardNone) return YES;
  }
  return NO;
}

/** Native code will send the selector as if it took and returned objects that it does not own. */
static void FCCheckSentLater(FCMethod *method, id receiver, SEL selector) {
  BOOL sendsToElements = [method->_name hasPrefix:@"makeObjectsPerform"] ||
                         [method->_name hasSuffix:@"UsingSelector:"];
  BOOL sendsToReceiver =
      [method->_name hasPrefix:@"performSelector"] && ![method->_labels containsObject:@"target"];
  if (!selector && (sendsToElements || sendsToReceiver))
    FCFail(FCBadArgument, @"The selector cannot be null");
  if (!selector) return;
  NSString *name = FCNameOfSelector(selector);
  FCCheckSelector(name);
  if (!sendsToElements && !sendsToReceiver) return;
  if (FCFamilyOfSelector(name, nil) == FCFamilyInit || FCFindVariadic(Nil, name)) {
    FCFail(FCBadArgument, @"%@ cannot safely be sent through %@. Call it directly", name,
           method->_name);
  }
  FCValue *elements = sendsToElements ? FCAsList(receiver) : nil;
  Class checked = Nil;
  for (NSUInteger i = 0; i < (elements ? elements->_count : sendsToReceiver); i++) {
    Class cls = object_getClass(elements ? elements->_items[i] : receiver);
    Method found = cls == checked ? NULL : class_getInstanceMethod(checked = cls, selector);
    if (!found) continue;
    FCSignature *signature = [FCSignature signatureOfSelector:name
                                                     encoding:method_getTypeEncoding(found)];
    BOOL isGivenObject = [method->_name hasSuffix:@"UsingSelector:"] ||
                         [method->_labels containsObject:@"withObject"];
    BOOL takesObjects =
        signature->_count == 0 || (signature->_count == 1 && isGivenObject &&
                                   signature->_parameters[0]->_kind == FCKindObject);
    if (!takesObjects || signature->_result->_kind > FCKindReal) {
      FCFail(FCBadArgument,
             @"%@ does not have the parameters and result that %@ assumes. Call it directly", name,
             method->_name);
    }
  }
}

static void FCCheckKeys(id receiver, id keys) {
  for (id key in FC_IS(keys, NSArray) ? keys : [NSArray arrayWithObjects:keys, nil]) {
    if (!FC_IS(key, NSString))
      FCFail(FCBadArgument, @"Expected a key, but got %@", FCDescribeValue(key));
    // A dictionary looks its own keys up as data, so there "release" is only a word.
    BOOL isData = FC_IS(receiver, NSDictionary) && ![key hasPrefix:@"@"];
    NSUInteger dot = [key rangeOfString:@"."].location;
    if (!isData || dot != NSNotFound) FCCheckKeyPath(isData ? [key substringFromIndex:dot] : key);
  }
}

static Protocol *FCProtocolNamed(id name) {
  if (!FC_IS(name, NSString))
    FCFail(FCBadArgument, @"Expected a protocol's name, but got %@", FCDescribeValue(name));
  Protocol *protocol = objc_getProtocol([name UTF8String]);
  if (!protocol) FCFailToFindProtocol(name, nil);
  return protocol;
}

void FCCheckArguments(FCMethod *method, id receiver, uint64_t *frame) {
  FCSignature *signature = method->_signature;
  for (NSUInteger i = 0; i < signature->_count; i++) {
    uint64_t *argument = &frame[signature->_offsets[i]];
    switch (FCGuardOfParameter(method, i)) {
      case FCGuardNone: break;
      case FCGuardSelector: FCCheckSentLater(method, receiver, (SEL)*argument); break;
      case FCGuardKeyPath: FCCheckKeys(receiver, (id)*argument); break;
      case FCGuardProtocol: *argument = (uint64_t)FCProtocolNamed((id)*argument); break;
      case FCGuardDecimal: FCCheckDecimalDigits((id)*argument); break;
      case FCGuardFormat:
        if (FC_IS((id)*argument, NSString) && [(id)*argument rangeOfString:@"%"].length) {
          FCFail(FCBadArgument,
                 @"%@ may be variadic, and would then read values that are not there. Format the "
                 @"text first, with no %% left in it",
                 method->_name);
        }
    }
  }
}
