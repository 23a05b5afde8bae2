#import <Foundation/Foundation.h>

/** Whether it is NSMutableString itself, or its like for data or a collection. */
BOOL FCIsMutableClass(Class cls);

/** Whether the object is a string, data or collection that can be changed. */
BOOL FCIsMutable(id object);
