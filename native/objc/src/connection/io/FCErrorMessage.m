#import "FCErrorMessage.h"

#import "../../reflect/types/FCClasses.h"
#import "../../reflect/types/FCSupertypes.h"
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

/** It is the last thing in the message, so that no later failure can strand the handle. */
static void FCWriteThrown(FCMessageWriter *writer, id thrown, FCResults results) {
  id mark = [FCValue valueWithTag:FCTagRetained object:thrown];
  results.writer = [FCMessageWriter writerWithLimit:NSUIntegerMax];
  @try {
    FCWriteValues(&results, &mark, 1);
    [writer writeEncoded:results.writer];
  } @catch (FCFailure *noRoom) {
    [results.handles freeHandles:results.made];
    [writer writeNil];
  }
}

static void FCWriteNative(FCMessageWriter *writer, id thrown, NSUInteger room, NSUInteger causes,
                          const FCResults *handles) {
  if (!thrown) return [writer writeNil];
  BOOL isException = FC_IS(thrown, NSException), isError = FC_IS(thrown, NSError);
  NSDictionary *info = isException || isError ? [thrown userInfo] : nil;
  BOOL isFromClient = isException && [[thrown name] isEqualToString:FCCallbackException];
  NSString *stack = isFromClient  ? [info objectForKey:@"stack"]
                    : isException ? [[thrown callStackSymbols] componentsJoinedByString:@"\n"]
                                  : nil;
  NSString *name = (isException ? [thrown name] : nil) ?: FCClassNameOfObject(thrown);
  [writer writeArrayOf:handles ? 7 : 6];
  [writer writeString:FCAbridge(name, MAX(room, 64u))];
  [writer writeString:FCAbridge(isException ? [thrown reason]
                                : isError   ? [thrown localizedDescription]
                                            : [thrown description],
                                room)];
  [writer writeString:FCAbridge(stack ?: @"", room)];
  FCWriteNative(writer, causes > 0 ? [info objectForKey:NSUnderlyingErrorKey] : nil, room,
                causes - 1, NULL);
  id details = isFromClient ? nil : FCDetailsOfThrown(thrown, info, room);
  FCWriteValues(&(FCResults){.writer = writer, .depthLimit = 1}, &details, 1);
  // An NSException's name is not its class, which is then the first of its supertypes.
  NSMutableArray *supertypes = [NSMutableArray
      arrayWithArray:FCNamesOfClassAndSupertypes(FCPublicFace(object_getClass(thrown)))];
  [supertypes removeObject:name];
  [writer writeArrayOf:[supertypes count]];
  for (NSString *supertype in supertypes) [writer writeString:supertype];
  if (handles) FCWriteThrown(writer, thrown, *handles);
}

static FCMessageWriter *FCErrorWithin(uint64_t request, FCFailure *failure, id thrown,
                                      NSUInteger room, NSUInteger limit, const FCResults *handles) {
  FCMessageWriter *writer = [FCMessageWriter message:FCMessageError id:request more:4 limit:limit];
  [writer writeString:[failure codeName]];
  [failure step] == FCNoStep ? [writer writeNil] : [writer writeSigned:[failure step]];
  [writer writeString:FCAbridge([failure sentence], room)];
  FCWriteNative(writer, thrown, room, MIN(FCMostCauses, room / 64), handles);
  return writer;
}

FCMessageWriter *FCErrorMessage(uint64_t request, FCFailure *failure, NSUInteger limit,
                                const FCResults *handles) {
  for (NSUInteger room = FCLongestErrorText; room >= 64; room /= 4) {
    @try {
      return FCErrorWithin(request, failure, [failure thrown], room, limit, handles);
    } @catch (id ignored) {
      // It did not fit, or what was thrown cannot be described.
    }
  }
  // The fixed part takes under 48 bytes, and a code unit at most 3.
  return FCErrorWithin(request, failure, nil, MIN((MAX(limit, 48u) - 48) / 3, FCLongestErrorText),
                       NSUIntegerMax, NULL);
}
