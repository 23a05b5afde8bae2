// How much memory a call uses through each pointer. No encoding says so, but the names that Cocoa
// and C give to parameters do.
#import "../types/FCSignature.h"

typedef NS_ENUM(NSUInteger, FCExtentKind) {
  /** The parameter is no pointer. */
  FCExtentNone,
  /** A C string, which ends at its NUL. */
  FCExtentText,
  /** One element, or as many as its array type says. */
  FCExtentFixed,
  /** As much as other arguments, or the receiver, say. */
  FCExtentMeasured,
  FCExtentUnknown,
  /** It is opaque, or is kept or freed by the call, so only native code's own pointers will do. */
  FCExtentForeign,
};

typedef struct {
  FCExtentKind kind;
  BOOL mayBeNull;
  /** The parameters that give the number of elements, a factor, and their encoding. Or NSNotFound.
   */
  NSUInteger count, factor, encoding;
  /** The receiver's getter that gives the number, or `objCType` for the encoding. Or NULL. */
  const char *getter;
  /** How many elements are used beyond those that are counted. */
  NSUInteger spare;
} FCExtent;

/** One for each parameter, to be given to `free`. NULL if there is no pointer among them. */
FCExtent *FCCreateExtentsOfMethod(FCSignature *signature, NSString *selector, Class cls,
                                  BOOL isSystem);

/** The same for a C function or a block. */
FCExtent *FCCreateExtentsOfFunction(FCSignature *signature, NSString *name);
