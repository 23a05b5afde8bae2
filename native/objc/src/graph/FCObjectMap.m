#import "FCObjectMap.h"

#import "../reflect/convert/FCStandIn.h"
#import "../wire/FCFailure.h"

@implementation FCObjectMap

@synthesize scope = _scope, shared = _shared, loops = _loops;

+ (instancetype)newWithSlots:(NSRange)slots scope:(FCScope *)scope captured:(NSMapTable *)captured {
  FCObjectMap *map = [self new];
  map->_scope = [scope retain];
  map->_members = scope.members;
  map->_captured = [captured retain];
  map->_slots = calloc(slots.length + 1, sizeof(id));
  map->_base = slots.location;
  map->_count = map->_slots ? slots.length : 0;
  if (map->_slots) return map;
  [map release];
  return nil;
}

- (void)dealloc {
  // Latest first, as locals go out of scope: an object may hold an earlier one without retaining
  // it.
  for (NSUInteger i = _count; i-- > 0;) [_slots[i] release];
  free(_slots);
  [_shared release];
  [_captured release];
  [_scope release];
  [super dealloc];
}

static inline id FCSlotIn(FCObjectMap *map, NSUInteger index) {
  return index >= map->_base ? map->_slots[index - map->_base]
                             : NSMapGet(map->_captured, FCKey(index + 1));
}

- (id)slot:(NSUInteger)index {
  return FCSlotIn(self, index);
}

- (void)setSlot:(NSUInteger)index to:(id)value {
  id previous = _slots[index - _base];
  _slots[index - _base] = [value retain];
  [previous release];
}

- (void)enterLoop {
  _loops++;
}

- (void)endRound {
  if (_shared) [_shared endRoundOf:_loops];
}

- (void)leaveLoop {
  [_shared leaveLoop:_loops];
  _loops--;
}

- (FCSharedValues *)sharedValues {
  if (!_shared) _shared = [[FCSharedValues alloc] initWithResolver:self];
  return _shared;
}

- (FCBuffer *)capturedBuffer:(FCValue *)shared {
  return _captured ? NSMapGet(_captured, FCKeyOfShared(shared)) : nil;
}

- (id)resolve:(id)value {
  FCValue *tagged = FCTagged(value);
  if (!tagged || !tagged->_hasReferences) return value;
  switch (tagged->_tag) {
    case FCTagSlot: return FCSlotIn(self, (NSUInteger)tagged->_number);
    case FCTagClass: return [_members classNamed:tagged->_name];
    case FCTagExposed: return [_scope.exposed exposedObjectNamed:FCNameInValue(tagged)];
    case FCTagEmitter: return _scope.emitter;
    case FCTagShared: return [[self sharedValues] valueOf:tagged];
    case FCTagRefused: FCFail(FCBadArgument, @"%@", tagged->_object);
    case FCTagHandle:
    case FCTagFunction:
    case FCTagMethods: return tagged->_object;
    default: break;
  }
  FCValue *copy = [FC_CLASS(FCValue) valueWithTag:tagged->_tag];
  copy->_name = [tagged->_name retain];
  if (tagged->_tag != FCTagCast) {
    for (NSUInteger i = 0; i < tagged->_count; i++)
      [copy add:FCValueNow([self resolve:tagged->_items[i]])];
  } else if (FCHasTag(tagged->_items[0], FCTagShared)) {
    [copy add:[[self sharedValues] valueOf:tagged->_items[0] castTo:FCNameInValue(tagged)]];
  } else {
    [copy add:[self resolve:tagged->_items[0]]];
  }
  FCCheckDepth(copy->_depth, _members.limits.depth);
  return copy;
}

@end
