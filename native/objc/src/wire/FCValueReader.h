#import "../../include/Farcall/FCLimits.h"
#import "FCMessageReader.h"
#import "FCValue.h"

@class FCGraph;

enum { FCNameCacheSize = 512 };

/** Reads and checks values. One thread uses it at a time. */
@interface FCValueReader : NSObject {
 @public
  FCMessageReader _input;
  FCLimits _limits;
  /** The graph that slots refer to; nil where a value may hold none. Not retained. */
  FCGraph *_graph;
  /** The step being read, or FCNoStep. */
  NSInteger _step;
  /** Receives every HANDLE, FUNCTION and METHODS value, for the connection to bind. Not retained.
   */
  NSMutableArray *_references;
 @private
  FCName *_names[FCNameCacheSize];
}

- (id)readValue;
- (FCName *)readName:(const char *)what;
- (uint64_t)readId:(const char *)what;

@end
