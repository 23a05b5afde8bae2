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
  /** A union, bit field, vector, function or the like, or a struct with one or a pointer in it. */
  FCKindUnsupported,
};

/** What a declaration says of an object that is returned, written through a pointer, or passed. */
typedef NS_ENUM(NSUInteger, FCOwnership) {
  FCOwnershipUnstated,
  /** A reference changes hands with it. */
  FCOwnershipTransferred,
  FCOwnershipBorrowed,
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
  /** For a Core Foundation object, its type's name less `Ref`. Such objects are Objective-C's too.
   */
  NSString *_coreName;
  /** What a pointer points to, or an array's element. For a BOOL that may be a char, the char. */
  FCType *_inner;
  /** How many elements an array has, or a parameter that was declared as one. */
  NSUInteger _length;
  /** A struct's fields or an array's elements. */
  NSArray *_fields;
  /** The names of a struct's fields, where they are known. */
  NSArray *_fieldNames;
  /** Whether a struct crosses as an object in every request, and not only in a live one. */
  BOOL _crossesAsMap;
  /** The signature of a block or a function, where it is known. */
  FCSignature *_signature;
  /** What only source says: that it is a `size_t` or the like, `_Nonnull`, or `char name[]`. */
  BOOL _isSize, _isNonnull, _isUnsizedArray;
  FCOwnership _ownership;
}

+ (instancetype)typeWithEncoding:(const char *)encoding;
+ (instancetype)comparisonResult;
/** Reads one type and the frame offset after it, and moves the cursor past both. */
+ (instancetype)readFrom:(const char **)cursor;

+ (instancetype)pointerTo:(FCType *)inner isConst:(BOOL)isConst;
+ (instancetype)arrayOf:(FCType *)element length:(NSUInteger)length;
/** `tag` may be nil. A struct whose fields have been named crosses as an object. */
+ (instancetype)structTagged:(NSString *)tag fields:(NSArray *)fields names:(NSArray *)names;
+ (instancetype)functionWithSignature:(FCSignature *)signature;
+ (instancetype)blockWithSignature:(FCSignature *)signature;

/** For a type that is still being made. */
- (void)rename:(NSString *)name;

/** As a parameter has it: an array is a pointer to its first element. */
- (FCType *)decayed;

/**
 * The type as a BOOL if it is a char with the encoding `boolEncoding`, and otherwise itself. Such a
 * BOOL still carries any value of the char.
 */
- (FCType *)asBoolIfEncodedAs:(char)boolEncoding;

@end

static inline BOOL FCIsWord(FCType *type) {
  return type->_kind <= FCKindPointer;
}

static inline BOOL FCIsInteger(FCType *type) {
  return type->_kind == FCKindSigned || type->_kind == FCKindUnsigned;
}

/** Whether it holds nothing but numbers. */
static inline BOOL FCIsPlainData(FCType *type) {
  return type->_kind <= FCKindUnsigned || (type->_kind >= FCKindReal && type->_kind <= FCKindArray);
}

/** Whether it is an array, of plain data or not. */
static inline BOOL FCIsArray(FCType *type) {
  return type->_kind >= FCKindArray && type->_inner;
}

/** Whether it is the type of a function itself, as in `void (id)`. */
static inline BOOL FCIsFunctionType(FCType *type) {
  return type->_kind == FCKindUnsupported && type->_signature;
}

/** Where a field of this type begins, if the one before it ends at `offset`. */
static inline size_t FCAlign(size_t offset, FCType *type) {
  return (offset + type->_alignment - 1) / type->_alignment * type->_alignment;
}
