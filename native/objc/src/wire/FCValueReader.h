#import "../../include/Farcall/FCLimits.h"
#import "FCMessageReader.h"
#import "FCPacked.h"
#import "FCValue.h"

@class FCGraph;

enum { FCNameCacheSize = 512 };

/** Reads and checks values. One thread uses it at a time. */
@interface FCValueReader : NSObject {
  FCMessageReader _input;
  FCLimits _limits;
  FCGraph *_graph;
  NSInteger _step;
  NSMutableArray *_references;
  /** The latest SHARED of each number, or NSNull while its value is being read. */
  NSMutableArray *_shared;
  FCName *_names[FCNameCacheSize];
}
/** Where reading has got to. */
@property(nonatomic, readonly) FCMessageReader *input;
@property(nonatomic, readonly) FCLimits limits;
/** The graph that slots refer to; nil where a value may hold none. */
@property(nonatomic, assign) FCGraph *graph;
/** The step being read, or FCNoStep. */
@property(nonatomic, assign) NSInteger step;

- (instancetype)initWithLimits:(FCLimits)limits;
/** Starts on a message, whose bytes it does not retain. */
- (void)begin:(NSData *)bytes;
/** Ends the message, and hands over its HANDLE, FUNCTION and METHODS values, or nil for none. */
- (NSArray *)finish;

// These fail with INVALID_GRAPH, which names `what` was expected, or with LIMIT_EXCEEDED.

- (id)readValue;
/** A value, or a DECLARED. */
- (id)readArgument;
/** Nil, with nothing read, unless bytes or packed numbers are next. */
- (FCPacked *)readPacked;
- (FCName *)readName:(const char *)what;
- (uint64_t)readId:(const char *)what;

@end
