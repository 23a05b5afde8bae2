#import <Foundation/Foundation.h>

/** Carries whole messages in order, or closes. One thread reads at a time, and one writes. */
@protocol FCTransport <NSObject>

/**
 * Waits for more input, for `wake`, or for the time to pass (never, if it is negative). Takes in no
 * more than a message of `limit` bytes needs. Returns NO once nothing more will come.
 */
- (BOOL)awaitInputUpTo:(NSUInteger)limit milliseconds:(int)milliseconds;

/** The next message that has arrived, or nil. It is valid until the next wait. Fails with
 * LIMIT_EXCEEDED. */
- (NSData *)takeMessageUpTo:(NSUInteger)limit;

/** Ends the current or the next wait for input. */
- (void)wake;

/** Sends FCMessageWriters, and waits while the client does not read. A failure closes the
 * transport.
 */
- (void)write:(NSArray *)messages;

/** Any thread may close, any number of times. It never waits. */
- (void)close;

/** The reader's last word after `close`: lets what was written reach the client. */
- (void)finish;

@end
