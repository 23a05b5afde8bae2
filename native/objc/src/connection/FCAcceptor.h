#import "FCConnection.h"
#import "io/FCServerSocket.h"

/** A listening socket, and the connections that came through it. */
@interface FCAcceptor : NSObject <FCConnectionObserver> {
  FCExecutorState *_executor;
  NSString *_token;
  FCServerSocket *_socket;
  NSCondition *_monitor;
  /** Connections that have not shown the token, oldest first; and those that have. */
  NSMutableArray *_strangers, *_clients;
  BOOL _isClosed, _hasStopped;
}

@property(nonatomic, readonly) uint16_t port;
@property(nonatomic, readonly) NSString *token;

/** Starts to accept. See FCFarcall for the arguments. */
+ (instancetype)acceptorFor:(FCExecutorState *)executor
                       port:(uint16_t)port
                      token:(NSString *)token
                    address:(NSString *)address
                      error:(NSError **)error;

/** The port is free again when this returns. */
- (void)close;

@end
