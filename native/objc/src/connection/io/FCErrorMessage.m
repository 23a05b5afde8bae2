#import "FCErrorMessage.h"

#import "../../reflect/convert/FCResults.h"
#import "../../reflect/types/FCClasses.h"
#import "../../wire/FCText.h"
#import "../../wire/FCValue.h"

NSString *const FCCallbackException = @"FCCallbackException";

/** In code units. Each try at fitting the message allows a quarter of the last. */
static const NSUInteger FCLongestErrorText = 16384;

static const NSUInteger FCMostCauses = 8;

/** An NSError's domain and code, and whatever in the user info is text or a number. */
static NSDictionary *FCDetailsOfThrown(id thrown, NSDictionary *info, NSUInteger room) {
  NSMutableDictionary *plain = [NSMutableDictionary dictionary];
  for (id key in info) {
    id value = [info objectForKey:key];
    if (FC_IS(value, NSURL)) value = [value absoluteString];
    if (!FC_IS(key, NSString) || [plain count] > room / 64) continue;
    if (FC_IS(value, NSString))
      [plain setObject:FCAbridge(value, room) forKey:FCAbridge(key, room)];
    if (FC_IS(value, NSNumber)) [plain setObject:value forKey:FCAbridge(key, room)];
  }
  if (FC_IS(thrown, NSError)) {
    [plain setObject:FCAbridge([thrown domain] ?: @"", MAX(room, 64u)) forKey:@"domain"];
    [plain setObject:@([(NSError *)thrown code]) forKey:@"code"];
  }
  return [plain count] ? plain : nil;
}

static void FCWriteNative(FCMessageWriter *writer, id thrown, NSUInteger room, NSUInteger causes) {
  if (!thrown) return [writer writeNil];
  BOOL isException = FC_IS(thrown, NSException), isError = FC_IS(thrown, NSError);
  NSDictionary *info = isException || isError ? [thrown userInfo] : nil;
  BOOL isFromClient = isException && [[thrown name] isEqualToString:FCCallbackException];
  NSString *stack = isFromClient  ? [info objectForKey:@"stack"]
                    : isException ? [[thrown callStackSymbols] componentsJoinedByString:@"\n"]
                                  : nil;
  [writer writeArrayOf:5];
  [writer writeString:FCAbridge((isException ? [thrown name] : nil) ?: FCClassNameOfObject(thrown),
                                MAX(room, 64u))];
  [writer writeString:FCAbridge(isException ? [thrown reason]
                                : isError   ? [thrown localizedDescription]
                                            : [thrown description],
                                room)];
  [writer writeString:FCAbridge(stack ?: @"", room)];
  FCWriteNative(writer, causes > 0 ? [info objectForKey:NSUnderlyingErrorKey] : nil, room,
                causes - 1);
  id details = isFromClient ? nil : FCDetailsOfThrown(thrown, info, room);
  FCWriteValues(writer, &details, 1, nil, nil, 1);
}

static FCMessageWriter *FCErrorWithin(uint64_t request, FCFailure *failure, id thrown,
                                      NSUInteger room, NSUInteger limit) {
  FCMessageWriter *writer = [FCMessageWriter message:FCMessageError id:request more:4 limit:limit];
  [writer writeString:[failure codeName]];
  [failure step] == FCNoStep ? [writer writeNil] : [writer writeSigned:[failure step]];
  [writer writeString:FCAbridge([failure sentence], room)];
  FCWriteNative(writer, thrown, room, MIN(FCMostCauses, room / 64));
  return writer;
}

FCMessageWriter *FCErrorMessage(uint64_t request, FCFailure *failure, NSUInteger limit) {
  for (NSUInteger room = FCLongestErrorText; room >= 64; room /= 4) {
    @try {
      return FCErrorWithin(request, failure, [failure thrown], room, limit);
    } @catch (id ignored) {
      // It did not fit, or what was thrown cannot be described.
    }
  }
  // The fixed part takes under 48 bytes, and a code unit at most 3.
  return FCErrorWithin(request, failure, nil, MIN((MAX(limit, 48u) - 48) / 3, FCLongestErrorText),
                       NSUIntegerMax);
}
