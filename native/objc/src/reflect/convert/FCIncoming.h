#import "../../wire/FCValue.h"
#import "../types/FCSignature.h"

/** A call as native code made it. */
typedef struct {
  /** The method as the client named it, and its selector. Both are nil for a block. */
  NSString *method, *selector;
  /** What to put before the arguments, or nil. */
  id instance;
  FCSignature *signature;
  /** Both are on the caller's stack. The result starts as zero. */
  const uint64_t *frame;
  void *result;
} FCArrival;

/** One call from native code to a block, a delegate or a subclass. */
@interface FCIncoming : NSObject {
  FCArrival _arrival;
  /** The pointers among the arguments that are only valid during the call. */
  NSMutableArray *_lent;
  id _error;
}
/** The name of a method in an object of functions. Nil where one function is called. */
@property(nonatomic, assign) NSString *method;
@property(nonatomic, readonly) FCSignature *signature;
@property(nonatomic, readonly) BOOL returnsVoid;

- (instancetype)initWithArrival:(const FCArrival *)arrival;

/** Whether an answer can make no difference. */
- (BOOL)ignoresAnswer;

/** Sets a block's `BOOL *stop`, if it has one. */
- (void)stop;

/** The arguments as a LIST, without a block's `BOOL *stop`. */
- (FCValue *)arguments;

/** Makes `value` the call's result. `{stop: true, value}` also sets a block's `BOOL *stop`. */
- (void)answer:(id)value;

/** Reports an NSError through the call's `NSError **`. Returns NO if either is missing. */
- (BOOL)failWith:(id)thrown;

/** Ends the call, and returns an object that keeps alive what the caller has been given, or nil. */
- (id)finish;

@end
