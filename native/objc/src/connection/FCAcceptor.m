#import "FCAcceptor.h"

#import <netinet/tcp.h>

#import "../platform/FCPlatform.h"
#import "io/FCFrameTransport.h"

/** One more evicts the oldest. A real client shows its token at once, so it is never that. */
static const NSUInteger FCMostStrangers = 32;

static NSString *FCRandomToken(void) {
  uint8_t bytes[16];
  if (!FCRandomBytes(bytes, sizeof bytes)) return nil;
  NSMutableString *token = [NSMutableString string];
  for (size_t i = 0; i < sizeof bytes; i++) [token appendFormat:@"%02x", bytes[i]];
  return token;
}

@implementation FCAcceptor

@synthesize token = _token;

+ (instancetype)acceptorFor:(FCExecutorState *)executor
                       port:(uint16_t)port
                      token:(NSString *)token
                    address:(NSString *)address
                      error:(NSError **)error {
  FCAcceptor *acceptor = [[self new] autorelease];
  acceptor->_executor = [executor retain];
  acceptor->_token = [token ?: FCRandomToken() copy];
  address = address ?: @"127.0.0.1";
  errno = EINVAL;
  const char *problem = [acceptor->_token length] > 0 ? [acceptor->_socket bindTo:address port:port]
                                                      : "the token is empty";
  int code = errno;
  if (!problem) {
    if (!acceptor->_socket.isLoopback) {
      NSLog(@"farcall: warning: listening on %@ port %u, beyond loopback. The stream is not "
            @"encrypted, so anyone who can see it can take the token and run code in this process",
            address, acceptor.port);
    }
    FCStartThread(@"farcall listener", acceptor, @selector(acceptClients));
    return acceptor;
  }
  NSString *message =
      [NSString stringWithFormat:@"cannot listen on %@ port %u: %s", address, port, problem];
  if (error)
    *error = [NSError errorWithDomain:NSPOSIXErrorDomain
                                 code:code
                             userInfo:@{NSLocalizedDescriptionKey : message}];
  return nil;
}

- (instancetype)init {
  if ((self = [super init])) {
    _socket = [FCServerSocket new];
    _monitor = [NSCondition new];
    _strangers = [NSMutableArray new];
    _clients = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  [_socket release];
  [_executor release];
  [_token release];
  [_monitor release];
  [_strangers release];
  [_clients release];
  [super dealloc];
}

- (uint16_t)port {
  return _socket.port;
}

- (void)acceptClients {
  for (int client = 0; client >= 0;) {
    @autoreleasepool {
      client = [_socket accept];
      if (client >= 0) [self admit:client];
    }
  }
  [_monitor lock];
  _hasStopped = YES;
  [_monitor broadcast];
  [_monitor unlock];
}

- (void)admit:(int)client {
  int on = 1;
  setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
  setsockopt(client, SOL_SOCKET, SO_KEEPALIVE, &on, sizeof on);
  FCFrameTransport *transport = [[[FCFrameTransport alloc] initWithInput:client
                                                                  output:client] autorelease];
  if (!transport) return;
  FCConnection *connection = [[[FCConnection alloc] initWithExecutor:_executor
                                                           transport:transport
                                                               token:_token
                                                            observer:self] autorelease];
  [_monitor lock];
  if ([_strangers count] == FCMostStrangers) {
    [(FCConnection *)[_strangers firstObject] close];
    [_strangers removeObjectAtIndex:0];
  }
  [_strangers addObject:connection];
  if (_isClosed) [connection close];
  [_monitor unlock];
  [connection start];
}

- (void)connectionDidOpen:(FCConnection *)connection {
  [_monitor lock];
  [_clients addObject:connection];
  [_strangers removeObjectIdenticalTo:connection];
  [_monitor unlock];
}

- (void)connectionDidEnd:(FCConnection *)connection {
  [_monitor lock];
  [_strangers removeObjectIdenticalTo:connection];
  [_clients removeObjectIdenticalTo:connection];
  [_monitor unlock];
}

- (void)connectionDidFinish:(FCConnection *)connection {
}

- (void)close {
  [_monitor lock];
  for (FCConnection *connection in [_strangers arrayByAddingObjectsFromArray:_clients])
    [connection close];
  _isClosed = YES;
  [_socket interrupt];
  while (!_hasStopped) [_monitor wait];
  [_monitor unlock];
}

@end
