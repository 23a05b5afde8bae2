#import "FCOverrides.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../members/FCVariadics.h"
#import "../policy/FCMemoryRules.h"
#import "../spelling/FCProtocols.h"
#import "../types/FCClasses.h"
#import "../types/FCSuggestions.h"

@implementation FCOverride

@synthesize name = _name, selector = _selector, signature = _signature;

+ (instancetype)overrideNamed:(NSString *)name
                     selector:(NSString *)selector
                    signature:(FCSignature *)signature {
  FCOverride *override = [[self new] autorelease];
  override->_name = [name copy];
  override->_selector = [selector copy];
  override->_signature = [signature retain];
  return override;
}

- (void)dealloc {
  [_name release];
  [_selector release];
  [_signature release];
  [super dealloc];
}

@end

/** The first of the protocols that the runtime does not know, or nil. */
static NSString *FCUnknownAmong(NSArray *protocols) {
  for (NSString *name in protocols) {
    if (!objc_getProtocol([name UTF8String])) return name;
  }
  return nil;
}

static FCSignature *FCInheritedSignature(NSString *selector, Class base, NSArray *protocols) {
  SEL registered = FCSelectorNamed(selector);
  Method method = registered ? class_getInstanceMethod(base, registered) : NULL;
  if (method)
    return [FCSignature signatureOfSelector:selector encoding:method_getTypeEncoding(method)];
  // GCC's runtime lacks most protocols, and every optional method, but its selectors have types.
  return FCSignatureInProtocols(selector, protocols)
             ?: [protocols count] && !FCKnowsAllProtocols
                ? FCSignatureInLoadedCode(FCSelectorNamed(selector))
                : nil;
}

static void FCFailToOverride(NSString *name, Class base, NSArray *protocols) {
  NSMutableArray *selectors = [NSMutableArray arrayWithArray:[FCMethodsOfClass(base) allKeys]];
  for (NSString *protocol in protocols) {
    [selectors addObjectsFromArray:FCSelectorsOfProtocol(protocol, YES)];
    [selectors addObjectsFromArray:FCSelectorsOfProtocol(protocol, NO)];
  }
  NSString *hint = FCSuggest(name, selectors);
  FCFail(
      FCMemberNotFound, @"%s has no method %@ to override%@", class_getName(base),
      FCAbridge(name, 200),
      [hint length]
          ? hint
          : [NSString stringWithFormat:@". To add one, state its signature, as in cast('%@', fn)",
                                       [FCGuessedSignature(name) spelling]]);
}

static void FCCheckOverridable(NSString *selector, FCSignature *signature, Class base) {
  FCCheckSelector(selector);
  NSString *refusal =
      FCFamilyOfSelector(selector, signature) == FCFamilyInit
          ? @"it is an initialiser. Give its selector and arguments when you make the instance"
      : [@[ @"class", @"retainCount", @"zone", @"isProxy" ] containsObject:selector]
          ? @"the runtime relies on it"
      : FCFindVariadic(base, selector) ? @"it is variadic"
                                       : [signature refusal];
  if (refusal) FCFail(FCBadArgument, @"%@ cannot be overridden: %@", selector, refusal);
}

/** Nil for a helper of the client's own. */
static FCOverride *FCOverrideNamed(NSString *name, NSString *stated, Class base, NSArray *protocols,
                                   BOOL isLenient) {
  // JavaScript spells `a:b:` as `a$b`.
  NSString *selector =
      isLenient ? [name stringByReplacingOccurrencesOfString:@"$" withString:@":"] : name;
  NSString *closed = [selector hasSuffix:@":"] ? selector : [selector stringByAppendingString:@":"];
  BOOL hasColon = [selector rangeOfString:@":"].length > 0;
  if (isLenient && hasColon) selector = closed;
  FCSignature *signature = FCInheritedSignature(selector, base, protocols);
  if (!signature && isLenient && (signature = FCInheritedSignature(closed, base, protocols)))
    selector = closed;
  if (stated) signature = FCStatedSignature(selector, stated, signature);
  if (!signature && isLenient && !hasColon) return nil;
  if (!signature && FCUnknownAmong(protocols))
    FCFailToFindProtocol(FCUnknownAmong(protocols), selector);
  if (!signature && !isLenient) FCFailToOverride(name, base, protocols);
  if (!FCSelectorNamed(selector)) FCFail(FCBadArgument, @"%@ is no selector", FCAbridge(name, 200));
  signature = signature ?: FCSignatureInLoadedCode(FCSelectorNamed(selector)) ?: FCGuessedSignature(selector);
  FCCheckOverridable(selector, signature, base);
  return [FCOverride overrideNamed:name selector:selector signature:signature];
}

static void FCCheckRequired(NSSet *implemented, Class base, NSArray *protocols) {
  for (NSString *protocol in protocols) {
    for (NSString *selector in FCSelectorsOfProtocol(protocol, YES)) {
      if ([implemented containsObject:selector] ||
          FCFamilyOfSelector(selector, nil) == FCFamilyInit ||
          class_getInstanceMethod(base, FCSelectorNamed(selector)))
        continue;
      FCFail(FCBadArgument, @"%@ requires the method %@, which was left out", protocol, selector);
    }
  }
}

NSArray *FCOverridesOf(FCCallable *methods, Class base, NSArray *protocols, BOOL isLenient) {
  NSMutableArray *overrides = [NSMutableArray array];
  NSMutableSet *selectors = [NSMutableSet set];
  for (NSString *name in [methods methodNames]) {
    FCOverride *override =
        FCOverrideNamed(name, [methods statedSignatureOf:name], base, protocols, isLenient);
    if (!override) continue;
    if ([selectors containsObject:override.selector])
      FCFail(FCBadArgument, @"Two methods would both be %@", override.selector);
    [selectors addObject:override.selector];
    [overrides addObject:override];
  }
  if ([overrides count] == 0 && FCUnknownAmong(protocols))
    FCFailToFindProtocol(FCUnknownAmong(protocols), nil);
  FCCheckRequired(selectors, base, protocols);
  return overrides;
}
