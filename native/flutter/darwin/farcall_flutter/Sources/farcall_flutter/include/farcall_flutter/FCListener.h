#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/** An executor's TCP port. It listens until it is closed, whether or not the app keeps it. */
@interface FCListener : NSObject {
 @private
  id _acceptor;
}

@property(nonatomic, readonly) uint16_t port;

/** What a client must present. Whoever has it can run any code that the policy allows. */
@property(nonatomic, readonly) NSString *token;

- (instancetype)init NS_UNAVAILABLE;

/** Stops listening, and ends the connections that came through this port. */
- (void)close;

@end

NS_ASSUME_NONNULL_END
