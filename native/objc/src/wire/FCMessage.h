#import "FCFailure.h"
#import "FCGraph.h"

/** One message from a client, after HELLO. A field that its type lacks is zero. */
@interface FCMessage : NSObject {
 @public
  FCMessageType _type;
  /** The request, call or callback that follows the type; 0 if it could not be read. */
  uint64_t _id;
  NSUInteger _size;
  /** Why the message was refused. Then only the fields above and `_references` count. */
  FCFailure *_failure;
  /** The HANDLE, FUNCTION and METHODS values. After a failure, the callbacks alone. */
  NSMutableArray *_references;

  FCGraph *_graph;
  FCLane _lane;
  uint64_t _within;
  BOOL _trace;
  /** The slots to send in KEPT, or nil if none was asked for. */
  NSMutableIndexSet *_keep;
  NSUInteger _capacity;
  FCOverflow _overflow;
  /** The name of an EXPOSE or QUERY. */
  NSString *_name;
  /** RUN's result; RETURN's or EXPOSE's value; a list of what RELEASE, THROW or QUERY carry. */
  id _value;
}

@end

/** Turns bytes into messages. It needs no connection and runs no native code. */
@interface FCDecoder : FCValueReader

- (instancetype)initWithLimits:(FCLimits)limits;

/** Never throws: whatever is wrong with the bytes is in the message's `_failure`. */
- (FCMessage *)decode:(NSData *)bytes;

@end
