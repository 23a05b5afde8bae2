#import "FCQueue.h"

@implementation FCQueue

@synthesize count = _count;

- (void)dealloc {
  while (_count > 0) [[self take] release];
  free(_ring);
  [super dealloc];
}

- (void)put:(id)object {
  if (_count == _capacity) {
    NSUInteger capacity = MAX(2 * _capacity, 8u);
    id *ring = malloc(capacity * sizeof(id));
    for (NSUInteger i = 0; i < _count; i++) ring[i] = _ring[(_first + i) % _capacity];
    free(_ring);
    _ring = ring;
    _capacity = capacity;
    _first = 0;
  }
  _ring[(_first + _count) % _capacity] = [object retain];
  _count++;
}

- (id)peek {
  return _count > 0 ? _ring[_first] : nil;
}

- (id)take {
  if (_count == 0) return nil;
  id object = _ring[_first];
  _first = (_first + 1) % _capacity;
  _count--;
  return object;
}

@end
