#import "FCObjectMap.h"

#import "../wire/FCFailure.h"

@implementation FCObjectMap

- (instancetype)initWithSlots:(NSUInteger)count
                      members:(FCMembers *)members
                        scope:(id<FCScope>)scope {
  if ((self = [super init])) {
    _members = [members retain];
    _scope = scope;
    _slots = calloc(count + 1, sizeof(id));
    _count = count;
  }
  return self;
}

- (void)dealloc {
  // Latest first, as locals go out of scope: an object may hold an earlier one without retaining
  // it.
  for (NSUInteger i = _count; i-- > 0;) [_slots[i] release];
  free(_slots);
  [_members release];
  [super dealloc];
}

- (id)slot:(NSUInteger)index {
  return _slots[index];
}

- (void)setSlot:(NSUInteger)index to:(id)value {
  id previous = _slots[index];
  _slots[index] = [value retain];
  [previous release];
}

- (id)resolve:(id)value {
  FCValue *tagged = FCTagged(value);
  if (!tagged || !tagged->_hasReferences) return value;
  switch (tagged->_tag) {
    case FCTagSlot: return _slots[tagged->_number];
    case FCTagClass: return [_members classNamed:tagged->_name];
    case FCTagExposed: return [_scope exposedObjectNamed:FCNameInValue(tagged)];
    case FCTagEmitter: return [_scope emitter];
    case FCTagRefused: FCFail(FCBadArgument, @"%@", tagged->_object);
    case FCTagHandle:
    case FCTagFunction:
    case FCTagMethods: return tagged->_object;
    default: break;
  }
  FCValue *copy = [FC_CLASS(FCValue) valueWithTag:tagged->_tag];
  copy->_name = [tagged->_name retain];
  for (NSUInteger i = 0; i < tagged->_count; i++) [copy add:[self resolve:tagged->_items[i]]];
  FCCheckDepth(copy->_depth, _members.limits.depth);
  return copy;
}

@end
