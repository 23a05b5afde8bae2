#import <Foundation/Foundation.h>

/** The names of the class, its superclasses and all their protocols, nearest first. */
NSArray *FCNamesOfClassAndSupertypes(Class cls);
