// What the runtime does not record about the system's types: their names and their fields' names.
#import <Foundation/Foundation.h>

typedef struct {
  NSString *name;
  const char *encoding;
  /** Separated by spaces. */
  NSString *fields;
  /** Whether it crosses as an object in every request, and not only in a live one. */
  BOOL crossesAsMap;
} FCKnownStruct;

/** The struct whose encoding begins there, known by its tag or else by its fields. Or NULL. */
const FCKnownStruct *FCFindStruct(const char *encoding);

/** The encoding of a type that has a name of one word, such as `NSUInteger`. Or NULL. */
const char *FCEncodingOfTypedef(NSString *name);

/** Whether that is a type in which C gives the length of a buffer. */
BOOL FCIsSizeTypedef(NSString *name);

/** A struct's tag without the marks of an opaque one: `__CFString` gives `CFString`. */
NSString *FCBareTag(NSString *tag);

/** Whether `name` with `Ref` after it is a Core Foundation object. */
BOOL FCIsCoreType(NSString *name);

/** The class that such a type is toll-free bridged to, or nil. */
NSString *FCClassOfCoreType(NSString *name);

/** NO if Core Foundation says that the object is not of that type. */
BOOL FCFitsCoreType(id object, NSString *name);
