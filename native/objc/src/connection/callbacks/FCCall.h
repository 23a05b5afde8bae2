#import "../../graph/FCScope.h"
#import "../../platform/FCQueue.h"
#import "../../reflect/convert/FCCallable.h"
#import "../../wire/FCMessage.h"

/** One CALL that awaits its answer. The lanes' lock guards it until the answer has come. */
@interface FCCall : NSObject {
  FCQueue *_tasks;
  NSUInteger _backgroundDepth;
  FCMessage *_writes, *_answer;
}
/** The requests that the callback makes, which its caller runs. */
@property(nonatomic, readonly) FCQueue *tasks;
/** How many background requests wait for it. */
@property(nonatomic) NSUInteger backgroundDepth;
/** The WRITE, if there was one. */
@property(nonatomic, retain) FCMessage *writes;
/** The RETURN or THROW, once it has come. */
@property(nonatomic, retain) FCMessage *answer;

/** Gives native code what the callback wrote into its arguments, and its result. Throws its error.
 */
- (void)settle:(FCIncoming *)incoming arguments:(FCValue *)arguments scope:(FCScope *)scope;

@end
