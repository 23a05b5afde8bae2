// Questions about classes in general. On Apple's systems none of them realises a class: doing that
// to a Swift class which needs a newer system crashes the app.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

/** The names of all loaded classes, in no order. */
NSArray *FCLoadedClassNames(void);

/** The class with one of those names, or Nil if it cannot be had without realising it. */
Class FCPeekAtClass(NSString *name);

/** Whether an address, which may be any number at all, is that of an instance of `cls`. */
BOOL FCPointsToKindOf(const void *address, Class cls);

/** The same for any object or class. */
BOOL FCPointsToObject(const void *address);
