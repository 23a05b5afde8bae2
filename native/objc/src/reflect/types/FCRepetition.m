#import "FCRepetition.h"

@implementation FCRepetition

+ (instancetype)repetitionOf:(id)element times:(NSUInteger)times {
  FCRepetition *repetition = [[self new] autorelease];
  repetition->_element = [element retain];
  repetition->_times = times;
  return repetition;
}

- (void)dealloc {
  [_element release];
  [super dealloc];
}

- (NSUInteger)count {
  return _times;
}

- (id)objectAtIndex:(NSUInteger)index {
  return _element;
}

- (id)copyWithZone:(NSZone *)zone {
  return [self retain];
}

@end
