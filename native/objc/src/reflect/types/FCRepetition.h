#import <Foundation/Foundation.h>

/**
 * One element many times over, in constant room. It lists the fields of an array type, where seven
 * characters of an encoding can ask for 4,096.
 */
@interface FCRepetition : NSArray {
  id _element;
  NSUInteger _times;
}

+ (instancetype)repetitionOf:(id)element times:(NSUInteger)times;

@end
