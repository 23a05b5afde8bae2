#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

typedef NS_ENUM(NSInteger, FCActivityKind) {
  /** A context or a stream is about to run. */
  FCActivityKindRequest,
  FCActivityKindResult,
  FCActivityKindError,
  /** A stream's event, or a call of a callback. */
  FCActivityKindEvent,
};

/** One thing that an executor does. */
@interface FCActivity : NSObject {
 @private
  FCActivityKind _kind;
  uint64_t _request;
  NSArray *_steps;
  id _value;
  NSString *_code;
  NSTimeInterval _duration;
}

@property(nonatomic, readonly) FCActivityKind kind;

/** The request's number in its connection, or 0 for a callback that no request is calling. */
@property(nonatomic, readonly) uint64_t request;

/** The request's steps without their arguments, such as `NSUUID UUID` and `$0 UUIDString`. */
@property(nonatomic, readonly) NSArray<NSString *> *steps;

/** The result, the event, a callback's arguments, or an error's message. */
@property(nonatomic, readonly, nullable) id value;

/** An error's code, such as `DENIED`. */
@property(nonatomic, readonly, nullable) NSString *code;

/** How long the request or the callback took; for a stream's event, the time since the request. */
@property(nonatomic, readonly) NSTimeInterval duration;

@end

/** Sees what an executor does, on the thread that does it. Calls may overlap. */
@protocol FCInterceptor <NSObject>
@optional

/** What this throws is logged and otherwise ignored. */
- (void)observeActivity:(FCActivity *)activity;

/**
 * Answers a request in place of the executor, so that none of its steps runs.
 * @return Nil to let it run; NSNull for a null result; an NSError to fail it; or else the result.
 */
- (nullable id)answerRequest:(FCActivity *)request;

@end

/** Logs one line for each activity. It logs no arguments and no results, only their types. */
@interface FCLoggingInterceptor : NSObject <FCInterceptor>

/** Calls NSLog. Override it to log elsewhere. The line holds no control characters. */
- (void)logLine:(NSString *)line;

@end

NS_ASSUME_NONNULL_END
