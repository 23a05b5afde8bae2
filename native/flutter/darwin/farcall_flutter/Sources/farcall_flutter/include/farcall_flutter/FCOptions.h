#import "FCInterceptor.h"
#import "FCLimits.h"
#import "FCPolicy.h"

NS_ASSUME_NONNULL_BEGIN

/** How an executor behaves. It reads these once, when it is made. */
@interface FCOptions : NSObject {
 @private
  FCLimits _limits;
  FCPolicy *_policy;
  NSArray *_interceptors;
  NSTimeInterval _mainThreadWait;
}

/** FCDefaultLimits unless set. */
@property(nonatomic) FCLimits limits;

/** Nil, the default, lets clients reach everything. */
@property(nonatomic, strong, nullable) FCPolicy *policy;

/** Asked in order. There are none by default, so nothing is logged. */
@property(nonatomic, copy) NSArray<id<FCInterceptor>> *interceptors;

/**
 * How long the main thread may wait for a callback's result, or for room in a stream: 2 seconds
 * unless set. With 0, what would have to wait fails at once.
 */
@property(nonatomic) NSTimeInterval mainThreadWait;

@end

NS_ASSUME_NONNULL_END
