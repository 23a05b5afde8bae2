#import "../types/FCSignature.h"

/** What a word means if it is no type that the executor knows, and no loaded class. */
typedef NS_ENUM(NSUInteger, FCDialect) {
  /** In a cast, `Name *` is an object, and `Name` by itself is a protocol. */
  FCDialectCast,
  /** In C, `Name *` is an opaque pointer, as `FILE *` is. */
  FCDialectC,
};

/** One C declaration, such as `double ldexp(double, int)`. Its name may have been left out. */
@interface FCDeclaration : NSObject {
  FCType *_type;
  NSString *_name;
  BOOL _isSettled;
}
@property(nonatomic, readonly) FCType *type;
@property(nonatomic, readonly) NSString *name;
/** NO if it has a word that may mean something else once another library has been loaded. */
@property(nonatomic, readonly) BOOL isSettled;

/** Fails with BAD_ARGUMENT if the text is no declaration. */
+ (instancetype)declarationOf:(NSString *)text dialect:(FCDialect)dialect;

@end
