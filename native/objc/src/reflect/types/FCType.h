#import <Foundation/Foundation.h>

@class FCSignature;

typedef NS_ENUM(NSUInteger, FCKind) {
  // These travel in one integer register.
  FCKindBool,
  FCKindSigned,
  FCKindUnsigned,
  FCKindObject,
  FCKindClass,
  FCKindSelector,
  FCKindCString,
  FCKindBlock,
  FCKindPointer,

  FCKindVoid,
  FCKindReal,
  FCKindStruct,
  FCKindArray,
  /** A union, bit field, vector, long double or the like, or a struct with one or a pointer in it.
   */
  FCKindUnsupported,
};

/** A C type, as a type encoding describes it. It does not change once it has been made. */
@interface FCType : NSObject {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  FCKind _kind;
  size_t _size, _alignment;
  /** As it is spelled in source. */
  NSString *_name;
  /** An encoding with the same layout that every NSInvocation accepts. */
  NSString *_plainEncoding;
  /** The encoding as it was found, less qualifiers. */
  NSString *_encoding;
  /** Whether what a pointer or C string points to is const. */
  BOOL _isConst;
  /** Whether it is an NSComparisonResult, which a callback gives by any number's sign. */
  BOOL _isOrder;
  /** An object's class or protocol, where the encoding gives one. */
  NSString *_className, *_protocolName;
  /** What a pointer points to. For a BOOL that may be a char, the char. */
  FCType *_inner;
  /** A struct's fields or an array's elements. */
  NSArray *_fields;
  /** The keys of the few structs that cross as objects. */
  NSArray *_fieldNames;
  /** A block's signature, where it has been stated. */
  FCSignature *_signature;
}

+ (instancetype)typeWithEncoding:(const char *)encoding;

/** A block whose signature has been stated. `name` is how source spells it. */
+ (instancetype)blockNamed:(NSString *)name signature:(FCSignature *)signature;
+ (instancetype)comparisonResult;
/** Reads one type and the frame offset after it, and moves the cursor past both. */
+ (instancetype)readFrom:(const char **)cursor;

/**
 * The type as a BOOL if it is a char with the encoding `boolEncoding`, and otherwise itself. Such a
 * BOOL still carries any value of the char.
 */
- (FCType *)asBoolIfEncodedAs:(char)boolEncoding;

@end

static inline BOOL FCIsWord(FCType *type) {
  return type->_kind <= FCKindPointer;
}

/** Where a field of this type begins, if the one before it ends at `offset`. */
static inline size_t FCAlign(size_t offset, FCType *type) {
  return (offset + type->_alignment - 1) / type->_alignment * type->_alignment;
}
