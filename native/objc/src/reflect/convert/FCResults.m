#import "FCResults.h"

#import "../../wire/FCFailure.h"
#import "../types/FCClasses.h"
#import "../types/FCDecimals.h"
#import "../types/FCScalar.h"
#import "FCObjects.h"

typedef struct {
  FCMessageWriter *writer;
  id<FCHandleTable> handles;
  FCPolicy *policy;
  NSUInteger depthLimit;
  NSMutableArray *made;
} FCResults;

BOOL FCIsCopied(id value) {
  return !value || FC_IS_EXACTLY(value, FCScalar) || FC_IS(value, NSString) ||
         FC_IS(value, NSNumber) || FC_IS(value, NSData) || FC_IS(value, NSDate) ||
         FC_IS(value, NSNull) || FCIsCollection(value) || FCHasTag(value, FCTagList) ||
         FCHasTag(value, FCTagMap);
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
  [results->writer writeTag:FCTagHandle more:2];
  [results->writer writeUnsigned:handle];
  [results->writer writeString:FCTypeNameOfValue(object)];
}

static void FCWriteValue(FCResults *results, id value, NSUInteger depth) {
  FCMessageWriter *writer = results->writer;
  if (FCHasTag(value, FCTagRetained)) return FCWriteHandle(results, FCTagged(value)->_object);
  value = FCUnwrap(value);
  if (FC_IS_EXACTLY(value, FCScalar)) value = [value unpacked];
  if (!value) return [writer writeNil];
  if (FC_IS(value, NSString)) return [writer writeString:value];
  if (FC_IS(value, NSNumber)) return FCWriteNumber(writer, value);
  if (FC_IS(value, NSData))
    return [writer writeBinary:[(NSData *)value bytes] length:[(NSData *)value length]];
  if (FC_IS(value, NSDate)) return FCWriteDate(writer, value);
  if (FC_IS(value, NSNull)) return [writer writeNil];
  if ([results->policy refusalOfCopying:value]) return FCWriteHandle(results, value);
  FCValue *collection = FCAsList(value) ?: FCAsMap(value);
  if (!collection) return FCWriteHandle(results, FCTagged(value) ? FCObjectOfValue(value) : value);
  FCCheckDepth(depth + 1, results->depthLimit);
  [writer writeTag:collection->_tag more:collection->_count];
  for (NSUInteger i = 0; i < collection->_count; i++)
    FCWriteValue(results, collection->_items[i], depth + 1);
}

NSArray *FCWriteValues(FCMessageWriter *writer, const id *values, NSUInteger count,
                       id<FCHandleTable> handles, FCPolicy *policy, NSUInteger depthLimit) {
  FCResults results = {writer, handles, policy, depthLimit, nil};
  @try {
    for (NSUInteger i = 0; i < count; i++) FCWriteValue(&results, values[i], 0);
  } @catch (id thrown) {
    [handles freeHandles:results.made];
    @throw [FCFailure failureWithThrown:thrown];
  }
  return results.made;
}
