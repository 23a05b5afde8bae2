#import "FCResults.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCPacked.h"
#import "../types/FCClasses.h"
#import "../types/FCDecimals.h"
#import "../types/FCMutability.h"
#import "../types/FCScalar.h"
#import "FCInstance.h"
#import "FCObjects.h"

BOOL FCIsCopied(id value) {
  return !value || FC_IS_EXACTLY(value, FCScalar) || FC_IS(value, NSString) ||
         FC_IS(value, NSNumber) || FC_IS(value, NSData) || FC_IS(value, NSDate) ||
         FC_IS(value, NSNull) || FCIsCollection(value) || FCHasTag(value, FCTagList) ||
         FCHasTag(value, FCTagMap);
}

/** Whether a copy would come back as something else, or would miss a change. */
static BOOL FCCopyLosesMeaning(id object) {
  if (FC_IS(object, NSNumber)) return FC_IS(object, NSDecimalNumber);
  if (FC_IS(object, NSDate)) return FCPublicFace(object_getClass(object)) != FC_CLASS(NSDate);
  return FCIsMutable(object) || FC_IS(object, NSNull) || FC_IS(object, NSSet) ||
         FC_IS(object, NSOrderedSet);
}

static void FCWriteNumber(FCMessageWriter *writer, NSNumber *number) {
  if (FC_IS(number, NSDecimalNumber))
    return [writer writeString:FCDecimalText((NSDecimalNumber *)number)];
  if (FCIsBoolean(number)) return [writer writeBoolean:[number boolValue]];
  char code = *[number objCType];
  if (code == 'f' || code == 'd') return [writer writeDouble:[number doubleValue]];
  if (code == 'Q' || code == 'L') return [writer writeUnsigned:[number unsignedLongLongValue]];
  [writer writeSigned:[number longLongValue]];
}

static void FCWriteDate(FCMessageWriter *writer, NSDate *date) {
  double milliseconds = FCMillisecondsFromDate(date);
  [writer writeTag:FCTagDate more:1];
  if (milliseconds != round(milliseconds) || fabs(milliseconds) > 0x1p53)
    return [writer writeDouble:milliseconds];
  [writer writeSigned:(int64_t)milliseconds];
}

static void FCWriteHandle(FCResults *results, id object) {
  uint64_t handle = [results->handles issueHandleFor:object];
  if (!results->made) results->made = [NSMutableArray array];
  [results->made addObject:@(handle)];
  FCMessageWriter *writer = results->writer;
  NSString *name = FCTypeNameOfValue(object);
  uint64_t type = 0, callback = 0;
  if (results->flags & FCFlagNatural) {
    type = [results->types idOfTypeNamed:name];
    id methods = FCCallableOfInstance(object);
    if ([methods respondsToSelector:@selector(identifierBeside:)])
      callback = [methods identifierBeside:results->handles];
  }
  [writer writeTag:FCTagHandle more:2u + (type != 0) + (callback != 0)];
  [writer writeUnsigned:handle];
  [writer writeString:name];
  if (type) [writer writeUnsigned:type];
  if (callback) [writer writeUnsigned:callback];
}

static void FCWriteValue(FCResults *results, id value, NSUInteger depth) {
  FCMessageWriter *writer = results->writer;
  if (FCHasTag(value, FCTagRetained)) return FCWriteHandle(results, FCTagged(value)->_object);
  if (FCHasTag(value, FCTagShared)) {
    [writer writeTag:FCTagShared more:1];
    return [writer writeUnsigned:FCTagged(value)->_number];
  }
  BOOL isLive = (results->flags & FCFlagLive) != 0;
  value = FCUnwrap(value);
  if (FC_IS_EXACTLY(value, FCScalar)) {
    value = [value unpackedNamingFields:isLive];
  } else if (isLive) {
    if (FCIsCollection(value) || FCCopyLosesMeaning(value)) return FCWriteHandle(results, value);
  } else if (results->flags & FCFlagNatural && !results->lost && FCCopyLosesMeaning(value)) {
    results->lost = value;
  }
  if (!value) return [writer writeNil];
  if (FC_IS(value, NSString)) return [writer writeString:value];
  if (FC_IS(value, NSNumber)) return FCWriteNumber(writer, value);
  if (FC_IS(value, NSData))
    return [writer writeBinary:[(NSData *)value bytes] length:[(NSData *)value length]];
  if (FC_IS(value, NSDate)) return FCWriteDate(writer, value);
  if (FC_IS(value, NSNull)) return [writer writeNil];
  if (FC_IS_EXACTLY(value, FCPacked)) return [(FCPacked *)value writeTo:writer];
  if (FC_IS(value, FCCallable) && [value respondsToSelector:@selector(failAsValue)])
    [value failAsValue];
  if ([results->policy refusalOfCopying:value]) return FCWriteHandle(results, value);
  FCValue *collection = FCAsList(value) ?: FCAsMap(value);
  if (!collection) return FCWriteHandle(results, FCTagged(value) ? FCObjectOfValue(value) : value);
  FCCheckDepth(depth + 1, results->depthLimit);
  [writer writeTag:collection->_tag more:collection->_count];
  for (NSUInteger i = 0; i < collection->_count; i++)
    FCWriteValue(results, collection->_items[i], depth + 1);
}

void FCWriteValues(FCResults *results, const id *values, NSUInteger count) {
  @try {
    for (NSUInteger i = 0; i < count; i++) FCWriteValue(results, values[i], 0);
  } @catch (id thrown) {
    [results->handles freeHandles:results->made];
    @throw [FCFailure failureWithThrown:thrown];
  }
}
