#import "FCType.h"

/** The result and the declared parameters of a method or block. */
@interface FCSignature : NSObject {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  FCType *_result;
  NSUInteger _count;
  FCType **_parameters;
  /** Where each argument lies in a frame: a buffer of `_frameWords` 8-byte words. */
  size_t *_offsets, _frameWords;
  /** Whether nothing declares the method, so that it is assumed to take and return objects. */
  BOOL _isGuessed;
}

+ (instancetype)signatureWithResult:(FCType *)result parameters:(NSArray *)parameters;

+ (instancetype)signatureOfSelector:(NSString *)selector encoding:(const char *)encoding;

/** `boolEncoding` is BOOL's on the ABI in question: B, c or C. */
+ (instancetype)signatureOfSelector:(NSString *)selector
                           encoding:(const char *)encoding
                       boolEncoding:(char)boolEncoding;

/** The whole encoding, with `hidden` standing for the arguments before the declared ones. */
- (NSString *)plainEncodingWithHidden:(NSString *)hidden;

- (NSMethodSignature *)methodSignature;

@end

/** The labels of a selector's parameters: `a:b:` gives `a` and `b`, and `a` gives none. */
NSArray *FCLabelsOfSelector(NSString *selector);

/** The words of a camel-case name, in lower case. */
NSArray *FCWordsOfName(NSString *name);

/**
 * The type of the value that `name` names. Where BOOL is encoded as a char, such a char is a BOOL
 * unless the name calls it a char, a byte or an 8-bit integer.
 */
FCType *FCTypeOfValueNamed(FCType *type, NSString *name, char boolEncoding);

/** Whether Cocoa's conventions let a pointer with this label be NULL. */
BOOL FCIsOptionalPointer(NSString *label);

/** Which parameter is the `NSError **`, or NSNotFound. `selector` is nil for a block. */
NSUInteger FCErrorParameter(FCSignature *signature, NSString *selector);

/** Clang's method families, which say who owns a result. */
typedef NS_ENUM(NSUInteger, FCFamily) {
  FCFamilyNone,
  /** `alloc…`, `new…`, `copy…` and `mutableCopy…` return an object that the caller owns. */
  FCFamilyOwned,
  /** `init…` also consumes its receiver. */
  FCFamilyInit,
};

/** `signature` may be nil, and then the name alone decides. */
FCFamily FCFamilyOfSelector(NSString *selector, FCSignature *signature);

static inline BOOL FCReturnsVoid(FCSignature *signature) {
  return signature->_result->_kind == FCKindVoid;
}
