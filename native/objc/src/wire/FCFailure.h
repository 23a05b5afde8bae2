#import <Foundation/Foundation.h>

typedef NS_ENUM(NSUInteger, FCCode) {
  FCClassNotFound,
  FCMemberNotFound,
  FCBadArgument,
  FCNativeException,
  FCInvalidGraph,
  FCReleasedHandle,
  FCDenied,
  FCUnauthorized,
  FCLimitExceeded,
  FCTimeout,
  FCCancelled,
  FCDisconnected,
  FCVersionMismatch,
};

static const NSInteger FCNoStep = -1;

/**
 * Why a request failed. It is thrown, and passes through native frames when a callback fails, so
 * the executor holds everything through autorelease pools and owners, never through a local alone.
 */
@interface FCFailure : NSException {
  FCCode _code;
  NSInteger _step;
  id _thrown;
}

@property(nonatomic, readonly) FCCode code;
@property(nonatomic, readonly) NSString *codeName;
/** The reason with its full stop, as a client shows it. */
@property(nonatomic, readonly) NSString *sentence;
@property(nonatomic, readonly) NSInteger step;
/** What native code threw or reported: an NSException, an NSError or any other object. */
@property(nonatomic, readonly) id thrown;

+ (instancetype)failureWithCode:(FCCode)code message:(NSString *)message;

/** `thrown` itself if it is a failure, and otherwise a NATIVE_EXCEPTION that carries it. */
+ (instancetype)failureWithThrown:(id)thrown;

- (instancetype)atStep:(NSInteger)step;

/** The same failure with `place`, such as an argument's position, before its message. */
- (instancetype)within:(NSString *)place;

@end

void FCFail(FCCode code, NSString *format, ...) NS_FORMAT_FUNCTION(2, 3) __attribute__((noreturn));

/** Fails with LIMIT_EXCEEDED if `depth` is past `limit`, or past what this thread's stack holds. */
void FCCheckDepth(NSUInteger depth, NSUInteger limit);
