#import "FCProtocols.h"

#import <pthread.h>

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../types/FCClasses.h"
#import "../types/FCSuggestions.h"
#import "FCSpelling.h"

static const char *FCEncodingInProtocol(Protocol *protocol, SEL selector) {
  const char *encoding = protocol_getMethodDescription(protocol, selector, YES, YES).types
                             ?: protocol_getMethodDescription(protocol, selector, NO, YES).types;
  // GCC's runtime does not look in adopted protocols by itself.
  unsigned count = 0;
  Protocol **adopted = encoding ? NULL : protocol_copyProtocolList(protocol, &count);
  for (unsigned i = 0; i < count && !encoding; i++)
    encoding = FCEncodingInProtocol(adopted[i], selector);
  free(adopted);
  return encoding;
}

static FCSignature *FCSignatureEncodedAs(NSString *selector, const char *encoding) {
  return encoding ? [FCSignature signatureOfSelector:selector encoding:encoding] : nil;
}

FCSignature *FCSignatureInProtocols(NSString *selector, NSArray *protocols) {
  SEL registered = FCSelectorNamed(selector);
  for (NSString *name in protocols) {
    Protocol *protocol = registered ? objc_getProtocol([name UTF8String]) : NULL;
    const char *encoding = protocol ? FCEncodingInProtocol(protocol, registered) : NULL;
    if (encoding) return FCSignatureEncodedAs(selector, encoding);
  }
  return nil;
}

/**
 * Whether the selector was once asked about while nothing declared it. GNUstep registers the types
 * of a forwarded message, after which a guess would pass for a declaration.
 */
static BOOL FCWasGuessed(NSString *selector, BOOL isGuessedNow) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  static NSMutableSet *guessed;
  pthread_mutex_lock(&lock);
  if (!guessed) guessed = [NSMutableSet new];
  if (isGuessedNow) [guessed addObject:selector];
  BOOL wasGuessed = [guessed containsObject:selector];
  pthread_mutex_unlock(&lock);
  return wasGuessed;
}

FCSignature *FCGuessedSignature(NSString *selector) {
  NSString *objects = [@"@@:" stringByPaddingToLength:3 + [FCLabelsOfSelector(selector) count]
                                           withString:@"@"
                                      startingAtIndex:0];
  FCSignature *signature = FCSignatureEncodedAs(selector, [objects UTF8String]);
  signature->_isGuessed = YES;
  return signature;
}

FCSignature *FCSignatureInLoadedCode(SEL selector) {
  if (!selector) return nil;
  NSString *name = FCNameOfSelector(selector);
  NSArray *encodings = FCDeclaredEncodings(selector);
  FCSignature *found = nil;
  FCSignature *guess = FCWasGuessed(name, [encodings count] == 0) ? FCGuessedSignature(name) : nil;
  for (NSString *encoding in encodings) {
    FCSignature *signature = FCSignatureEncodedAs(name, [encoding UTF8String]);
    if ([[guess spelling] isEqualToString:[signature spelling]]) continue;
    if (found && ![found agreesWith:signature]) return nil;
    found = found ?: signature;
  }
  return found;
}

FCSignature *FCStatedSignature(NSString *selector, NSString *spelling, FCSignature *declared) {
  FCType *type = FCTypeSpelled(spelling);
  FCSignature *stated = type->_signature;
  NSString *fault =
      !FCIsFunctionType(type) || stated->_isVariadic
          ? @"a method's is written as 'void (NSInteger, id)'"
      : stated->_count != [FCLabelsOfSelector(selector) count]
          ? @"it needs one parameter for each colon, and none for self or _cmd"
      : declared && ![stated agreesWith:declared]
          ? [NSString stringWithFormat:@"the method is declared as '%@'", [declared spelling]]
          : [stated refusal];
  if (!fault) return stated;
  FCFail(FCBadArgument, @"%@ cannot have the signature '%@': %@", FCAbridge(selector, 200),
         FCAbridge(spelling, 200), fault);
}

static void FCAddSelectors(NSMutableArray *selectors, Protocol *protocol, BOOL required) {
  if (strcmp(FCNameOfProtocol(protocol), "NSObject") == 0) return;
  unsigned count = 0;
  struct objc_method_description *methods =
      protocol_copyMethodDescriptionList(protocol, required, YES, &count);
  for (unsigned i = 0; methods && i < count; i++)
    [selectors addObject:FCNameOfSelector(methods[i].name)];
  free(methods);
  Protocol **adopted = protocol_copyProtocolList(protocol, &count);
  for (unsigned i = 0; adopted && i < count; i++) FCAddSelectors(selectors, adopted[i], required);
  free(adopted);
}

NSArray *FCSelectorsOfProtocol(NSString *name, BOOL required) {
  NSMutableArray *selectors = [NSMutableArray array];
  Protocol *protocol = objc_getProtocol([name UTF8String]);
  if (protocol) FCAddSelectors(selectors, protocol, required);
  return selectors;
}

BOOL FCProtocolsInclude(NSArray *protocols, Protocol *wanted) {
  for (NSString *name in wanted ? protocols : nil) {
    Protocol *protocol = objc_getProtocol([name UTF8String]);
    if (strcmp([name UTF8String], FCNameOfProtocol(wanted)) == 0) return YES;
    if (protocol && protocol_conformsToProtocol(protocol, wanted)) return YES;
  }
  return NO;
}

void FCFailToFindProtocol(NSString *name, NSString *selector) {
  NSMutableArray *names = [NSMutableArray array];
  unsigned count = 0;
  Protocol **protocols = objc_copyProtocolList(&count);
  for (unsigned i = 0; i < count; i++) [names addObject:@(FCNameOfProtocol(protocols[i]))];
  free(protocols);
  NSString *hint = FCSuggest(name, names);
  if (![hint length] && selector) {
    hint = [NSString stringWithFormat:@". A protocol that no code uses is not loaded, so state the "
                                      @"signature of %@, as in cast('void (id, NSInteger)', fn)",
                                      FCAbridge(selector, 200)];
  }
  FCFail(FCClassNotFound, @"The runtime knows no protocol named %@%@", FCAbridge(name, 200), hint);
}
