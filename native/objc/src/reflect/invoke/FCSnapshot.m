#import "FCSnapshot.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../convert/FCObjects.h"
#import "../convert/FCResults.h"
#import "../policy/FCMemoryRules.h"
#import "../types/FCClasses.h"
#import "../types/FCScalar.h"
#import "FCProperties.h"

/** What the class itself has a setter for. Those that have no getter are dropped later. */
static NSArray *FCAccessorPairsOfClass(Class cls) {
  NSMutableArray *names = [NSMutableArray array];
  unsigned count = 0;
  Method *methods = class_copyMethodList(cls, &count);
  for (unsigned i = 0; i < count; i++) {
    NSString *name = FCPropertyOfSetter(FCNameOfSelector(method_getName(methods[i])));
    if (name) [names addObject:name];
  }
  free(methods);
  return [names sortedArrayUsingSelector:@selector(compare:)];
}

/** Variables, declared properties and accessors, a superclass's first, up to the system's classes.
 */
static NSOrderedSet *FCPropertiesOfClass(Class cls, BOOL isSystem) {
  NSMutableOrderedSet *names = [NSMutableOrderedSet orderedSet];
  if (!class_getSuperclass(cls) || (!isSystem && FCIsSystemClass(cls))) return names;
  [names unionOrderedSet:FCPropertiesOfClass(class_getSuperclass(cls), isSystem)];
  unsigned count = 0;
  Ivar *variables = class_copyIvarList(cls, &count);
  for (unsigned i = 0; i < count; i++) {
    const char *name = ivar_getName(variables[i]);
    if (name) [names addObject:@(name + (*name == '_'))];
  }
  free(variables);
  __auto_type properties = class_copyPropertyList(cls, &count);
  for (unsigned i = 0; properties && i < count; i++)
    [names addObject:@(property_getName(properties[i]))];
  free(properties);
  [names addObjectsFromArray:FCAccessorPairsOfClass(cls)];
  // A class that adopts the NSObject protocol declares these.
  [names removeObjectsInArray:@[ @"hash", @"superclass", @"description", @"debugDescription" ]];
  return names;
}

static BOOL FCIsCopyable(FCType *type) {
  return type && type->_kind != FCKindUnsupported && type->_kind != FCKindPointer &&
         type->_kind != FCKindBlock && !type->_coreName;
}

/** Only the runtime can read a weak reference. */
static id FCLoadVariable(id object, Ivar variable, FCType *type) {
  if (type->_kind == FCKindObject) return object_getIvar(object, variable);
  return FCLoad(type, (char *)object + ivar_getOffset(variable));
}

@implementation FCInvoker (Snapshot)

- (id)snapshotOf:(id)value {
  id object =
      FC_IS_EXACTLY(value, FCScalar) || FCHasTag(value, FCTagList) ? value : FCObjectOfValue(value);
  NSUInteger budget = _members.limits.messageBytes;
  if (FCIsCopied(object)) return [self snapshotOfMember:object at:0 budget:&budget];
  FCValue *map = FCIsClass(object) ? nil : [self propertiesOf:object at:1 budget:&budget];
  if (map && (map->_count > 0 || !FCIsSystemClass(object_getClass(object)))) return map;
  FCFail(FCBadArgument,
         @"The runtime records no properties for %@. Read the ones that you need by name",
         FCDescribeValue(object));
}

/** `budget` ends a graph of shared objects that would unfold into more than any message holds. */
- (id)snapshotOfMember:(id)value at:(NSUInteger)depth budget:(NSUInteger *)budget {
  if (*budget < sizeof(id)) FCFail(FCLimitExceeded, @"The snapshot would not fit in a message");
  *budget -= sizeof(id);
  FCEnforce([_policy refusalOfCopying:value]);
  FCValue *collection = FCAsList(value) ?: FCAsMap(value);
  if (!collection) {
    BOOL isModel = !FCIsCopied(value) && !FCTagged(value) && !FCIsClass(value) &&
                   !FC_IS(value, NSProxy) && !FCIsSystemClass(FCPublicFace(object_getClass(value)));
    return isModel ? [self propertiesOf:value at:depth + 1 budget:budget] : value;
  }
  FCCheckDepth(depth + 1, _members.limits.depth);
  FCValue *copy = [FCValue valueWithTag:collection->_tag];
  for (NSUInteger i = 0; i < collection->_count; i++) {
    [copy add:[self snapshotOfMember:collection->_items[i] at:depth + 1 budget:budget]];
  }
  return copy;
}

- (FCValue *)propertiesOf:(id)object at:(NSUInteger)depth budget:(NSUInteger *)budget {
  FCCheckDepth(depth, _members.limits.depth);
  Class cls = FCPublicFace(object_getClass(object));
  FCEnforce([_policy refusalOfClass:cls]);
  BOOL isSystem = FCIsSystemClass(cls);
  FCValue *map = [FCValue valueWithTag:FCTagMap];
  NSOrderedSet *names =
      [_propertiesByClass objectForKey:FCNameOfClass(cls)] ?: FCPropertiesOfClass(cls, isSystem);
  if (!_propertiesByClass) _propertiesByClass = [NSMutableDictionary new];
  [_propertiesByClass setObject:names forKey:FCNameOfClass(cls)];
  for (NSString *name in names) {
    FCMethod *getter =
        FCIsMemorySelector(name) || [name hasPrefix:@"_"] ? nil : [self getterOf:name in:object];
    Ivar variable = getter || isSystem ? NULL : FCVariableOfProperty(cls, name);
    FCType *type = getter ? FCResultType(getter) : variable ? FCTypeOfProperty(cls, name) : nil;
    // Without a getter, nothing says that a `char *` points at a string.
    if (!FCIsCopyable(type) || (variable && type->_kind == FCKindCString)) continue;
    id value = getter ? [self invokeMethod:getter on:object with:NULL count:0]
                      : FCLoadVariable(object, variable, type);
    [map put:name value:[self snapshotOfMember:value at:depth budget:budget]];
  }
  return map;
}

@end
