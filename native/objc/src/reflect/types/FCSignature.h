#import "../../platform/FCLayout.h"
#import "FCType.h"

/** The result and the declared parameters of a method, block or function. */
@interface FCSignature : NSObject {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  FCType *_result;
  NSUInteger _count;
  FCType **_parameters;
  /** Where each argument lies in a frame: a buffer of `_frameWords` 8-byte words. */
  size_t *_offsets, _frameWords;
  /** Whether nothing declares the method, so that it is assumed to take and return objects. */
  BOOL _isGuessed;
  /** Whether the declaration ends with `...`, and how many parameters come before that. */
  BOOL _isVariadic;
  NSUInteger _fixedCount;
  /** The parameters' names where source gave them, with an empty one for each that it left out. */
  NSArray *_names;
  /** By the number of hidden arguments. Each is made when it is first needed. */
  FCLayout *_layouts[3];
}

+ (instancetype)signatureWithResult:(FCType *)result parameters:(NSArray *)parameters;

+ (instancetype)signatureOfSelector:(NSString *)selector encoding:(const char *)encoding;

/** From the encoding that a block carries. It ends at a NUL or a `>`. */
+ (instancetype)signatureOfBlockEncoding:(const char *)encoding;

/** `boolEncoding` is BOOL's on the ABI in question: B, c or C. */
+ (instancetype)signatureOfSelector:(NSString *)selector
                           encoding:(const char *)encoding
                       boolEncoding:(char)boolEncoding;

/** The whole encoding, with `hidden` standing for the arguments before the declared ones. */
- (NSString *)encodingWithHidden:(NSString *)hidden;

/** The same in the form that every NSInvocation accepts. */
- (NSString *)plainEncodingWithHidden:(NSString *)hidden;

- (NSMethodSignature *)methodSignature;

/** Why no call can have this signature, or nil. */
- (NSString *)refusal;

/** Whether a caller that has one of the two signatures can call what has the other. */
- (BOOL)agreesWith:(FCSignature *)other;

/** As source spells a function's type: `void (id, int)`. */
- (NSString *)spelling;

@end

/** Where the arguments travel, after `hidden` others. The signature must have no refusal. */
const FCLayout *FCLayoutOfSignature(FCSignature *signature, size_t hidden);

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
