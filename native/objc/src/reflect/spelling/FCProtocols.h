// Where the signature of a method that the client implements comes from.
#import "../types/FCSignature.h"

/** The selector's signature in one of the named protocols, or nil. */
FCSignature *FCSignatureInProtocols(NSString *selector, NSArray *protocols);

/** The signature that loaded code declares for it. Nil if there is none, or several that differ. */
FCSignature *FCSignatureInLoadedCode(SEL selector);

/** One that takes and returns objects, as `performSelector:` and its kin assume. */
FCSignature *FCGuessedSignature(NSString *selector);

/**
 * The signature that a client stated, as `void (NSInteger, id)`. Fails with BAD_ARGUMENT unless it
 * fits the selector, and `declared` where that is not nil.
 */
FCSignature *FCStatedSignature(NSString *selector, NSString *spelling, FCSignature *declared);

/** The selectors of a protocol and of those that it adopts, other than NSObject. */
NSArray *FCSelectorsOfProtocol(NSString *name, BOOL required);

/** Whether the runtime knows one of the named protocols to be `wanted`, or to adopt it. */
BOOL FCProtocolsInclude(NSArray *protocols, Protocol *wanted);

/** Fails with CLASS_NOT_FOUND, for a protocol that was to give the signature of `selector`. */
void FCFailToFindProtocol(NSString *name, NSString *selector) __attribute__((noreturn));
