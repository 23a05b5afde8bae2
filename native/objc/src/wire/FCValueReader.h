#import "../../include/Farcall/FCLimits.h"
#import "FCMessageReader.h"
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
/** Hands over the HANDLE, FUNCTION and METHODS values that it has read, or nil if there are none.
 */
- (NSArray *)takeReferences;

// These fail with INVALID_GRAPH, which names `what` was expected, or with LIMIT_EXCEEDED.

- (id)readValue;
- (FCName *)readName:(const char *)what;
- (uint64_t)readId:(const char *)what;

@end
