#import "FCAcceptor.h"

#import <fcntl.h>
#import <netdb.h>
#import <netinet/in.h>
#import <netinet/tcp.h>
#import <poll.h>
#import <sys/socket.h>
#import <unistd.h>

#import "../platform/FCPlatform.h"
#import "io/FCFrameTransport.h"

/** One more evicts the oldest. A real client shows its token at once, so it is never that. */
static const NSUInteger FCMostStrangers = 32;

static const int FCAcceptRetryMilliseconds = 50;

static NSString *FCRandomToken(void) {
  uint8_t bytes[16];
  if (!FCRandomBytes(bytes, sizeof bytes)) return nil;
  NSMutableString *token = [NSMutableString string];
  for (size_t i = 0; i < sizeof bytes; i++) [token appendFormat:@"%02x", bytes[i]];
  return token;
}

static BOOL FCIsLoopback(const struct sockaddr *address) {
  if (address->sa_family == AF_INET6)
    return IN6_IS_ADDR_LOOPBACK(&((const struct sockaddr_in6 *)address)->sin6_addr);
  return ntohl(((const struct sockaddr_in *)address)->sin_addr.s_addr) >> 24 == 127;
}

@implementation FCAcceptor

@synthesize port = _port, token = _token;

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
  const char *problem =
      [acceptor->_token length] > 0 ? [acceptor bindTo:address port:port] : "the token is empty";
  int code = errno;
  if (!problem) {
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
    _socket = _wakeUp[0] = _wakeUp[1] = -1;
    _monitor = [NSCondition new];
    _strangers = [NSMutableArray new];
    _clients = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  close(_socket);
  close(_wakeUp[0]);
  close(_wakeUp[1]);
  [_executor release];
  [_token release];
  [_monitor release];
  [_strangers release];
  [_clients release];
  [super dealloc];
}

/** Returns what went wrong, or NULL. */
- (const char *)bindTo:(NSString *)address port:(uint16_t)port {
  struct addrinfo hints = {.ai_socktype = SOCK_STREAM}, *found;
  int on = 1, status = getaddrinfo([address UTF8String], [[@(port) stringValue] UTF8String], &hints,
                                   &found);
  if (status != 0) return gai_strerror(status);
  union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
  } bound;
  socklen_t size = MIN(found->ai_addrlen, (socklen_t)sizeof bound);
  memcpy(&bound, found->ai_addr, size);
  freeaddrinfo(found);
  _socket = socket(bound.any.sa_family, SOCK_STREAM, 0);
  if (_socket < 0 || setsockopt(_socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
      bind(_socket, &bound.any, size) != 0 || listen(_socket, SOMAXCONN) != 0 ||
      getsockname(_socket, &bound.any, &size) != 0 || !FCOpenWakeUpPipe(_wakeUp)) {
    return strerror(errno);
  }
  fcntl(_socket, F_SETFD, FD_CLOEXEC);
  fcntl(_socket, F_SETFL, O_NONBLOCK);
  _port = ntohs(bound.any.sa_family == AF_INET6 ? bound.v6.sin6_port : bound.v4.sin_port);
  if (!FCIsLoopback(&bound.any)) {
    NSLog(@"farcall: warning: listening on %@ port %u, beyond loopback. The stream is not "
          @"encrypted, so anyone who can see it can take the token and run code in this process",
          address, _port);
  }
  return NULL;
}

- (void)acceptClients {
  struct pollfd ready[] = {{.fd = _wakeUp[0], .events = POLLIN}, {.fd = _socket, .events = POLLIN}};
  while (poll(ready, 2, -1) < 0 || !ready[0].revents) {
    @autoreleasepool {
      int client = accept(_socket, NULL, NULL);
      // Out of descriptors, the socket stays ready, and trying again at once would spin.
      client >= 0 ? [self admit:client] : (void)poll(ready, 1, FCAcceptRetryMilliseconds);
    }
  }
  [_monitor lock];
  close(_socket);
  _socket = -1;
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
  _isClosed = _isClosed || write(_wakeUp[1], "", 1) == 1;
  while (_isClosed && _socket >= 0) [_monitor wait];
  [_monitor unlock];
}

@end
