#import "FCWritten.h"

FCFailure *FCSendWritten(FCSharedValues *shared, FCMessage *request, FCLink *link) {
  BOOL isLive = (request.flags & FCFlagLive) != 0;
  FCResults results = [link resultsWith:request.flags to:nil];
  @try {
    if (!isLive && request.flags & FCFlagNatural && [shared hasChangedCollections])
      [link.notices noticeChange];
    FCValue *changes = [shared changesIncludingCollections:isLive];
    if (changes->_count == 0) return nil;
    results.writer = [FCMessageWriter message:FCMessageWritten
                                           id:request.identifier
                                         more:changes->_count / 3
                                        limit:link.messageBytes];
    for (NSUInteger i = 0; i < changes->_count; i += 3) {
      [results.writer writeArrayOf:3];
      FCWriteValues(&results, changes->_items + i, 3);
    }
    [link.outbox put:results.writer];
    return nil;
  } @catch (id thrown) {
    [link.handles freeHandles:results.made];
    return
        [[FCFailure failureWithThrown:thrown] within:@"What native code wrote into the arguments"];
  }
}
