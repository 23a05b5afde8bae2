#import <Foundation/Foundation.h>

/**
 * Storage that a pointer parameter can be given. Anywhere else it stands for what it holds at that
 * moment. A handle keeps the storage itself.
 */
@interface FCStandIn : NSObject

/** What it holds now: nil, an object or a scalar. */
- (id)value;

@end
