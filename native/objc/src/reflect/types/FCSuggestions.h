#import <Foundation/Foundation.h>

/** A sentence such as ". Did you mean a or b?" with the candidates nearest to `name`, or "". */
NSString *FCSuggest(NSString *name, id<NSFastEnumeration> candidates);
