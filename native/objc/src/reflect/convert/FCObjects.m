#import "FCObjects.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCClasses.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCAllocation.h"
#import "FCCallable.h"
#import "FCConversions.h"
#import "FCMethodMap.h"
#import "FCStandIn.h"

static id FCElementOfValue(id value) {
  return FCObjectOfValue(value) ?: [NSNull null];
}

static NSArray *FCArrayOfList(FCValue *list) {
  NSMutableArray *array = [NSMutableArray arrayWithCapacity:list->_count];
  for (NSUInteger i = 0; i < list->_count; i++) [array addObject:FCElementOfValue(list->_items[i])];
  return [NSArray arrayWithArray:array];
}

static NSDictionary *FCDictionaryOfMap(FCValue *map) {
  NSMutableDictionary *dictionary = [NSMutableDictionary dictionaryWithCapacity:map->_count / 2];
  for (NSUInteger i = 0; i < map->_count; i += 2) {
    id key = FCElementOfValue(map->_items[i]);
    if (![key respondsToSelector:@selector(copyWithZone:)]) {
      FCFail(FCBadArgument, @"%@ cannot be a key: NSDictionary copies its keys",
             FCDescribeValue(key));
    }
    [dictionary setObject:FCElementOfValue(map->_items[i + 1]) forKey:key];
    if (![dictionary objectForKey:key])
      FCFail(FCBadArgument, @"%@ cannot be a key: it does not equal itself", FCDescribeValue(key));
    if ([dictionary count] <= i / 2) {
      FCFail(FCBadArgument, @"NSDictionary cannot keep the key %@ apart from an earlier one",
             FCAbridge([key description], 100));
    }
  }
  return [NSDictionary dictionaryWithDictionary:dictionary];
}

id FCUnwrap(id value) {
  FCValue *tagged = FCTagged(value);
  if (!tagged) {
    if (FC_IS_EXACTLY(value, FCAllocation)) return [value initializedObject];
    return FC_IS(value, FCStandIn) ? [(FCStandIn *)value value] : value;
  }
  if (tagged->_tag == FCTagRetained) return FCUnwrap(tagged->_object);
  if (tagged->_tag != FCTagCast) return value;
  FCCheckDepth(0, 0);
  FCType *type = FCTypeSpelled(FCNameInValue(tagged));
  return type->_kind == FCKindBlock ? value : FCCast(type, tagged->_items[0]);
}

id FCObjectOfValue(id value) {
  value = FCUnwrap(value);
  if (FC_IS_EXACTLY(value, FCScalar)) return [value boxed];
  if (FC_IS(value, FCCallable)) return [value delegateAdopting:nil];
  FCValue *tagged = FCTagged(value);
  if (!tagged) return value;
  if (tagged->_tag == FCTagCast) {
    FCSignature *signature = nil;
    id block = FCWithoutBlockCasts(value, &signature);
    // What native code gave stays as it is, since such a block may be no object.
    return FCNativeBlock(block) ? block : FCBlockOfValue(value, nil, YES);
  }
  // The collection is kept, so that a slot has one identity and a loop builds a literal once.
  // Several threads may be calling the recorded function that it is written in.
  void **kept = (void **)&tagged->_object, *known = __atomic_load_n(kept, __ATOMIC_ACQUIRE);
  if (known) return known;
  FCCheckDepth(0, 0);
  id built = tagged->_tag == FCTagList     ? (id)FCArrayOfList(tagged)
             : FCHasRecordedMethod(tagged) ? [[FCMethodMap mapOfValue:tagged] delegateAdopting:nil]
                                           : FCDictionaryOfMap(tagged);
  BOOL isFirst =
      __atomic_compare_exchange_n(kept, &known, built, NO, __ATOMIC_ACQ_REL, __ATOMIC_ACQUIRE);
  return isFirst ? [built retain] : known;
}

FCValue *FCAsList(id value) {
  if (FCHasTag(value, FCTagList)) return value;
  if (!FC_IS(value, NSArray) && !FC_IS(value, NSSet) && !FC_IS(value, NSOrderedSet)) return nil;
  FCValue *list = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  BOOL isCounted = FC_IS(value, NSCountedSet);
  for (id item in value) {
    for (NSUInteger times = isCounted ? [value countForObject:item] : 1; times > 0; times--)
      [list add:item];
  }
  return list;
}

FCValue *FCAsMap(id value) {
  if (FCHasTag(value, FCTagMap)) return value;
  if (!FC_IS(value, NSDictionary)) return nil;
  FCValue *map = [FC_CLASS(FCValue) valueWithTag:FCTagMap];
  // The two enumerators go in step. Looking a key up would miss one that is NaN or has changed.
  NSEnumerator *objects = [value objectEnumerator];
  for (id key in [value keyEnumerator]) [map put:key value:[objects nextObject]];
  return map;
}

NSString *FCTypeNameOfValue(id value) {
  if (FC_IS_EXACTLY(value, FCScalar)) return [(FCScalar *)value type]->_name;
  if (FC_IS_EXACTLY(value, FCAllocation))
    return FCNameOfClass([(FCAllocation *)value allocatedClass]);
  if (FC_IS_EXACTLY(value, FCPointer)) return [(FCPointer *)value type]->_name;
  if (FC_IS(value, FCCallable)) return @"block";
  if (FC_IS(value, FCStandIn)) return FCTypeNameOfValue([(FCStandIn *)value value]);
  FCValue *tagged = FCTagged(value);
  if (!tagged) return FCClassNameOfObject(value);
  if (tagged->_tag == FCTagRetained) return FCTypeNameOfValue(tagged->_object);
  return tagged->_tag == FCTagCast   ? FCNameInValue(tagged)
         : tagged->_tag == FCTagList ? @"NSArray"
                                     : @"NSDictionary";
}

NSString *FCDescribeValue(id value) {
  if (!value || value == [NSNull null]) return @"null";
  if (FCIsBoolean(value)) return [value boolValue] ? @"true" : @"false";
  if (FC_IS(value, NSString))
    return [NSString stringWithFormat:@"the string \"%@\"", FCAbridge(value, 40)];
  if (FC_IS(value, NSNumber) && !FC_IS(value, NSDecimalNumber)) return [value description];
  if (FCIsClass(value)) return [@"the class " stringByAppendingString:FCNameOfClass(value)];
  if (FC_IS(value, FCCallable)) return @"a callback";
  return [@"a value of type " stringByAppendingString:FCTypeNameOfValue(value)];
}
