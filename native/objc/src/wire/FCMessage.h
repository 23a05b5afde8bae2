#import "FCFailure.h"
#import "FCGraph.h"

/** One message from a client, after HELLO. A field that its type lacks is zero. */
@interface FCMessage : NSObject {
  FCMessageType _type;
  uint64_t _id;
  NSUInteger _size;
  FCFailure *_failure;
  NSArray *_references;
  FCGraph *_graph;
  FCLane _lane;
  uint64_t _within;
  BOOL _trace;
  FCFlags _flags;
  NSMutableIndexSet *_keep;
  NSUInteger _capacity;
  FCOverflow _overflow;
  NSString *_name;
  id _value;
}
@property(nonatomic, readonly) FCMessageType type;
/** The request, call or callback that follows the type; 0 if it could not be read. */
@property(nonatomic, readonly) uint64_t identifier;
@property(nonatomic, readonly) NSUInteger size;
/** Why the message was refused. Then only the properties above and `references` count. */
@property(nonatomic, retain) FCFailure *failure;
/** The HANDLE, FUNCTION and METHODS values, or nil. After a failure, the callbacks alone. */
@property(nonatomic, readonly) NSArray *references;
@property(nonatomic, readonly) FCGraph *graph;
@property(nonatomic, readonly) FCLane lane;
@property(nonatomic, readonly) uint64_t within;
@property(nonatomic, readonly) BOOL trace;
@property(nonatomic, readonly) FCFlags flags;
/** The slots to send in KEPT, or nil if none was asked for. */
@property(nonatomic, readonly) NSIndexSet *keep;
@property(nonatomic, readonly) NSUInteger capacity;
@property(nonatomic, readonly) FCOverflow overflow;
/** The name of an EXPOSE or QUERY. */
@property(nonatomic, readonly) NSString *name;
/**
 * RUN's result; RETURN's or EXPOSE's value; a list of what RELEASE, THROW or QUERY carry; or a list
 * of WRITE's arguments, offsets and FCPacked values in turn.
 */
@property(nonatomic, readonly) id value;

/**
 * Decodes a message, which needs no connection and runs no native code. Never throws: whatever is
 * wrong with the bytes is the message's `failure`.
 */
+ (instancetype)decode:(NSData *)bytes with:(FCValueReader *)reader;
@end
