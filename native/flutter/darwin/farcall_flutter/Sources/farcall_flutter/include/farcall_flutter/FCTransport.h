#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/** Where a connection on a message channel, such as Flutter's, sends its messages. */
@protocol FCSink <NSObject>

/** Delivers one whole message. Calls come in order, one at a time, and never on the main thread. */
- (void)sendMessage:(NSData *)message;

@optional

/** The connection has ended, from either side. Nothing more will be sent. */
- (void)connectionDidClose;

@end

/** The executor's end of a message channel. Any thread may use it. */
@protocol FCReceiver <NSObject>

/**
 * Takes one whole message from the client. It never blocks, and runs nothing on this thread. A
 * second HELLO drops all that the client before it had, and starts afresh.
 */
- (void)receive:(NSData *)message;

/** Cancels the connection's requests and frees its handles, callbacks and sink. */
- (void)close;

@end

NS_ASSUME_NONNULL_END
