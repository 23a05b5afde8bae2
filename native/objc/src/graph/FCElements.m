#import "FCElements.h"

#import "../reflect/convert/FCObjects.h"
#import "../reflect/convert/FCResults.h"
#import "../wire/FCFailure.h"

@implementation FCElements

+ (instancetype)elementsOf:(id)value members:(FCMembers *)members {
  FCElements *elements = [[self new] autorelease];
  value = FCUnwrap(value);
  id source = FCHasTag(value, FCTagList) ? value : FCObjectOfValue(value);
  FCEnforce([members.policy refusalOfCopying:source]);
  elements->_list = [FCAsList(source) retain];
  if (elements->_list || !source) return elements;

  if (FCIsClass(source) ||
      ![source respondsToSelector:@selector(countByEnumeratingWithState:objects:count:)]) {
    FCFail(FCBadArgument, @"Expected a collection or an enumerator, but got %@",
           FCDescribeValue(source));
  }
  BOOL isLazy = FC_IS(source, NSEnumerator);
  if (!FCIsCopied(source)) {
    NSString *member = isLazy ? @"nextObject" : @"objectEnumerator";
    FCEnforce([members.policy refusalOfMember:member of:object_getClass(source) isStatic:NO]);
  }
  if (isLazy) {
    elements->_enumerator = [source retain];
    return elements;
  }
  elements->_list = [[FCValue valueWithTag:FCTagList] retain];
  for (id element in source) {
    if (elements->_list->_count > members.limits.steps)
      FCFail(FCLimitExceeded, @"The collection has more elements than the step limit");
    [elements->_list add:element];
  }
  return elements;
}

- (void)dealloc {
  [_list release];
  [_enumerator release];
  [super dealloc];
}

- (NSUInteger)knownCount {
  return _list ? _list->_count : 0;
}

- (BOOL)take:(id *)element {
  if (_list && _taken == _list->_count) return NO;
  *element = _list ? _list->_items[_taken] : [_enumerator nextObject];
  if (!_list && !*element) return NO;
  _taken++;
  return YES;
}

- (FCValue *)next:(NSUInteger)most {
  if (__c11_atomic_exchange(&_isBusy, YES, __ATOMIC_SEQ_CST))
    FCFail(FCBadArgument, @"Another request is reading this cursor");
  FCValue *batch = [FCValue valueWithTag:FCTagList];
  @try {
    id element;
    while (batch->_count < (_list ? most : 1) && [self take:&element]) [batch add:element];
  } @finally {
    _isBusy = NO;
  }
  return batch;
}

@end
