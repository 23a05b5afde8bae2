#import <Foundation/Foundation.h>

/** Whether the object is a string, data or collection that can be changed. */
BOOL FCIsMutable(id object);
