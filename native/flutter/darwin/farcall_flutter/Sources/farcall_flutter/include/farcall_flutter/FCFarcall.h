#import "FCListener.h"
#import "FCOptions.h"
#import "FCTransport.h"

NS_ASSUME_NONNULL_BEGIN

/** An executor: runs the contexts that clients send. It does nothing until it listens or is
 * connected. */
@interface FCFarcall : NSObject {
 @private
  id _executor;
}

/** The process's executor, made with the default options unless it has been set. The host serves
 * it. */
@property(class, strong) FCFarcall *shared;

/** With the default options. */
- (instancetype)init;

- (instancetype)initWithOptions:(FCOptions *)options NS_DESIGNATED_INITIALIZER;

/** Retains `object`, and lets clients reach it as `context.exposed(name)`. */
- (void)expose:(NSString *)name object:(id)object;

- (void)unexpose:(NSString *)name;

/**
 * A proxy for what a client exposes under `name`. Each message goes to the client that exposed the
 * name last, and waits for its answer. It raises an NSException if there is none, or if it throws.
 */
- (id)remote:(NSString *)name protocol:(Protocol *)protocol;

/**
 * Listens on loopback, with a random token.
 * @param port 0 picks a free one.
 * @return Nil, with an error, if the port cannot be had.
 */
- (nullable FCListener *)listenOnPort:(uint16_t)port error:(NSError **)error;

/**
 * @param token Nil for a random one. It must not be empty.
 * @param address Nil for loopback. Any other logs a warning, since the stream is not encrypted.
 */
- (nullable FCListener *)listenOnPort:(uint16_t)port
                                token:(nullable NSString *)token
                              address:(nullable NSString *)address
                                error:(NSError **)error;

/** Serves one client on a message channel, with no token. The sink is retained until the end. */
- (id<FCReceiver>)connect:(id<FCSink>)sink;

/**
 * The same for a channel whose messages travel through the main thread, as Flutter's do. Waiting
 * there would keep the answer from coming, so for this connection `mainThreadWait` is 0.
 */
- (id<FCReceiver>)connectThroughMainThread:(id<FCSink>)sink;

@end

NS_ASSUME_NONNULL_END
