#import <Foundation/Foundation.h>

/**
 * Storage that a pointer parameter can be given. Anywhere else it stands for what it holds at that
 * moment. A handle keeps the storage itself.
 */
@interface FCStandIn : NSObject

/** What it holds now: nil, an object or a scalar. */
- (id)value;

@end

/** What a stand-in holds now, and any other value as it is. */
id FCValueNow(id value);
