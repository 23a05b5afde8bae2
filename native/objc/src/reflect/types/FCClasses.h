#import "../../platform/FCRuntime.h"

/** The class of that name, which this does not initialise, or Nil. */
Class FCFindClass(NSString *name);

/** As FCFindClass, but fails with CLASS_NOT_FOUND and near names. */
Class FCClassNamed(NSString *name);

/** NULL for a name that no selector has: one with a NUL in it, or of absurd length. */
SEL FCSelectorNamed(NSString *name);

/** The address of an exported function or variable, or NULL. */
void *FCAddressOfSymbol(NSString *name);

/** The names of all loaded classes, in no order. */
NSArray *FCClassNames(void);

/** The class that source knows an instance of `cls` by: NSString for one of its private subclasses.
 */
Class FCPublicFace(Class cls);

/** How the name of each class that the executor makes begins. */
#define FC_SUBCLASS_PREFIX "FarcallSubclass"

/** The nearest of `cls` and its superclasses that the executor made, or Nil. */
Class FCMadeClassOf(Class cls);

/** What to call the object's type in a message, a trace or a handle. */
NSString *FCClassNameOfObject(id object);

/** Whether the value is an array, dictionary, set or ordered set. */
BOOL FCIsCollection(id value);

/** The public selectors that `cls` and its superclasses implement, each with its Method. */
NSDictionary *FCMethodsOfClass(Class cls);

/** The value of the exported NSString constant of that name, or nil. */
NSString *FCStringConstant(NSString *name);
