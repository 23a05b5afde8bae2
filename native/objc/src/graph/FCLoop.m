#import "FCLoop.h"

#import "../reflect/convert/FCConversions.h"
#import "../reflect/convert/FCObjects.h"
#import "../reflect/convert/FCStandIn.h"
#import "../reflect/types/FCScalar.h"

BOOL FCIsTrue(id value, BOOL isLiteral) {
  value = FCUnwrap(value);
  BOOL isScalar = FC_IS_EXACTLY(value, FCScalar);
  if (isScalar && [(FCScalar *)value type]->_fields)
    FCFail(FCBadArgument, @"A loop's condition cannot be %@", FCDescribeValue(value));
  NSNumber *number = isScalar || isLiteral ? FCAsNumber(value) : nil;
  return number ? [number doubleValue] != 0 : value != nil;
}

@implementation FCLoop

@synthesize collected = _collected;

+ (instancetype)loopOver:(FCElements *)elements limits:(FCLimits)limits {
  FCLoop *loop = [[self new] autorelease];
  loop->_elements = [elements retain];
  loop->_collected = [[FCValue valueWithTag:FCTagList] retain];
  loop->_limits = limits;
  if ([elements knownCount] > limits.steps) [loop failAsTooLong];
  return loop;
}

- (void)dealloc {
  [_elements release];
  [_collected release];
  [super dealloc];
}

- (void)failAsTooLong {
  FCFail(FCLimitExceeded, @"A loop may have at most %lu %s", (unsigned long)_limits.steps,
         _elements ? "elements" : "rounds");
}

- (BOOL)take:(id *)element {
  if (!_elements) return YES;
  if (![_elements take:element]) return NO;
  if (_collected->_count == _limits.steps) [self failAsTooLong];
  return YES;
}

- (void)collect:(id)value {
  [_collected add:FCValueNow(value)];
  if (_collected->_count > _limits.steps) [self failAsTooLong];
  FCCheckDepth(_collected->_depth, _limits.depth);
}

@end
