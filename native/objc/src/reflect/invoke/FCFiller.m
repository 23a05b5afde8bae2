#import "FCFiller.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../convert/FCConversions.h"
#import "../convert/FCObjects.h"
#import "../types/FCClasses.h"
#import "FCProperties.h"

@implementation FCInvoker (Filler)

- (id)fill:(Class)cls from:(id)entries {
  FCCheckDepth(0, 0);
  FCValue *map = FCAsMap(entries);
  id allocation = [self invoke:[FCName nameWithText:@"alloc"] on:cls with:NULL count:0];
  id object = [self invoke:[FCName nameWithText:@"init"] on:allocation with:NULL count:0];
  if (!object)
    FCFail(FCBadArgument, @"%s cannot be filled, because its init returned nil",
           class_getName(cls));
  for (NSUInteger i = 0; i < map->_count; i += 2) {
    id key = FCObjectOfValue(map->_items[i]);
    if (!FC_IS(key, NSString))
      FCFail(FCBadArgument, @"Expected a property's name, but got %@", FCDescribeValue(key));
    id value = map->_items[i + 1];
    if (map != entries && value == [NSNull null]) value = nil;
    @try {
      [self fillProperty:key of:object with:value];
    } @catch (FCFailure *failure) {
      @throw [failure
          within:[NSString stringWithFormat:@"%s.%@", class_getName(cls), FCAbridge(key, 100)]];
    }
  }
  return object;
}

/** The value as the class that its property declares. Storing another would fail much later. */
- (id)adapt:(id)value to:(FCType *)type {
  if (!type || type->_kind != FCKindObject || !type->_className) return value;
  Class cls = FCFindClass(type->_className);
  if (!cls) return value;
  BOOL isModel = FCHasTag(value, FCTagMap) && class_getSuperclass(cls) &&
                 !FCIsSubclass(cls, [NSDictionary class]);
  return isModel ? [self fill:cls from:value] : FCCast(type, value);
}

- (void)fillProperty:(NSString *)name of:(id)object with:(id)value {
  Class cls = object_getClass(object);
  FCType *type = FCTypeOfProperty(cls, name);
  FCMethod *setter = [self setterOf:name in:object];
  if (setter) {
    // The variables of a system class need not have the types of its properties.
    if (FCParameterType(setter, 0)->_kind == FCKindObject &&
        (!setter->_isSystem || FCHasTag(value, FCTagMap))) {
      value = [self adapt:value to:type];
    }
    [self invokeMethod:setter on:object with:&value count:1];
    return;
  }
  Ivar variable = FCVariableOfProperty(cls, name);
  Class owner = cls;
  while (variable && FCVariableOfProperty(class_getSuperclass(owner), name) == variable)
    owner = class_getSuperclass(owner);
  if (!variable || !type || FCIsSystemClass(owner))
    return [self failToFindProperty:name of:object toSet:YES];

  // A read-only property of the app's own class. Swift keeps a String, say, as a struct, although
  // the property is an NSString, and it gives its variables no encoding.
  FCType *stored = [FCType typeWithEncoding:ivar_getTypeEncoding(variable) ?: ""];
  if (stored->_size == 0 || stored->_size != type->_size || stored->_coreName ||
      FCIsPlainData(stored) != FCIsPlainData(type))
    FCFail(FCBadArgument, @"It is read-only, and the runtime does not say how it is stored");
  if (type->_kind == FCKindObject) {
    FCSetVariable(object, variable, FCObjectOfValue([self adapt:value to:type]));
  } else if (type->_kind > FCKindUnsigned && type->_kind < FCKindReal) {
    FCFail(FCBadArgument, @"A variable of type %@ can only be filled through a setter",
           type->_name);
  } else {
    FCStore(type, value, (char *)object + ivar_getOffset(variable));
  }
}

@end
