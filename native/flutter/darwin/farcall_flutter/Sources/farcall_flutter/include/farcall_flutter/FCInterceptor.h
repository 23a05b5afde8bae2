#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/** A request as interceptors see it. Its description is its kind, its number and its first steps.
 */
@interface FCExchange : NSObject {
 @private
  id _message, _answer;
  uint64_t _arrival;
}

/** The request's number on its connection. */
@property(nonatomic, readonly) uint64_t identifier;

/** One of `run`, `stream`, `expose` and `query`. */
@property(nonatomic, readonly) NSString *kind;

/**
 * The steps of a run or stream without their arguments, such as `NSUUID UUID` and `$0 UUIDString`.
 * Empty for the other kinds, and for a graph that was malformed.
 */
@property(nonatomic, readonly) NSArray<NSString *> *steps;

/** Answers in place of the executor. For a stream, the value is the source of its events. */
- (void)answer:(nullable id)value;

@end

/** Watches an executor's traffic, on whichever thread does the work. Calls may overlap. */
@protocol FCInterceptor <NSObject>
@optional

/** Sees a request before it runs. To answer it instead, send it `answer:`. To fail it, throw. */
- (void)onRequest:(FCExchange *)request;

// What the rest throw is logged, and disturbs no request.

/** `duration` is the time since the request arrived. */
- (void)onResult:(FCExchange *)request value:(nullable id)value duration:(NSTimeInterval)duration;

/** `code` is one of the protocol's, such as `DENIED`. */
- (void)onError:(FCExchange *)request
           code:(NSString *)code
        message:(NSString *)message
       duration:(NSTimeInterval)duration;

/**
 * Sees a stream's event or a callback's call.
 * @param source As in `stream 3` or `callback 2 parserDidEndDocument:`.
 * @param duration For how long it held its thread.
 */
- (void)onEvent:(NSString *)source arguments:(NSArray *)arguments duration:(NSTimeInterval)duration;

@end

/** Logs one line for each. It logs no arguments, and of a result only the class. */
@interface FCLoggingInterceptor : NSObject <FCInterceptor>

/** Calls NSLog. Override it to log elsewhere. The line holds no control characters. */
- (void)logLine:(NSString *)line;

@end

NS_ASSUME_NONNULL_END
