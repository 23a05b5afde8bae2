#import "FCServerSocket.h"

#import <fcntl.h>
#import <netdb.h>
#import <poll.h>
#import <unistd.h>

#import "FCFrameTransport.h"

static const int FCAcceptRetryMilliseconds = 50, FCBindRetryMilliseconds = 500;

/**
 * When iOS suspends an app it may end its sockets. A listener is then always ready, and `accept`
 * says EWOULDBLOCK, as it does once for a client that gave up. So only a run of failures tells them
 * apart.
 */
static const int FCFailuresOfDeadSocket = 3;

@implementation FCServerSocket

- (instancetype)init {
  if ((self = [super init])) _socket = _wakeUp[0] = _wakeUp[1] = -1;
  return self;
}

- (void)dealloc {
  [self unbind];
  close(_wakeUp[0]);
  close(_wakeUp[1]);
  [super dealloc];
}

- (uint16_t)port {
  return ntohs(_address.any.sa_family == AF_INET6 ? _address.v6.sin6_port : _address.v4.sin_port);
}

- (BOOL)isLoopback {
  if (_address.any.sa_family == AF_INET6) return IN6_IS_ADDR_LOOPBACK(&_address.v6.sin6_addr);
  return ntohl(_address.v4.sin_addr.s_addr) >> 24 == 127;
}

- (const char *)bindTo:(NSString *)address port:(uint16_t)port {
  struct addrinfo hints = {.ai_socktype = SOCK_STREAM}, *found;
  int status =
      getaddrinfo([address UTF8String], [[@(port) stringValue] UTF8String], &hints, &found);
  if (status != 0) return gai_strerror(status);
  _addressSize = MIN(found->ai_addrlen, (socklen_t)sizeof _address);
  memcpy(&_address, found->ai_addr, _addressSize);
  freeaddrinfo(found);
  BOOL isBound = [self bind] && getsockname(_socket, &_address.any, &_addressSize) == 0 &&
                 FCOpenWakeUpPipe(_wakeUp);
  return isBound ? NULL : strerror(errno);
}

- (BOOL)bind {
  int on = 1;
  _socket = socket(_address.any.sa_family, SOCK_STREAM, 0);
  return _socket >= 0 && fcntl(_socket, F_SETFD, FD_CLOEXEC) == 0 &&
         fcntl(_socket, F_SETFL, O_NONBLOCK) == 0 &&
         setsockopt(_socket, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) == 0 &&
         bind(_socket, &_address.any, _addressSize) == 0 && listen(_socket, SOMAXCONN) == 0;
}

- (void)unbind {
  if (_socket >= 0) close(_socket);
  _socket = -1;
}

/** Returns NO if it has been interrupted. */
- (BOOL)pause:(int)milliseconds {
  return poll(&(struct pollfd){.fd = _wakeUp[0], .events = POLLIN}, 1, milliseconds) <= 0;
}

/** Keeps trying, since the port is what clients know. Returns NO if it has been interrupted. */
- (BOOL)bindAgain {
  for (BOOL isFirst = YES;; isFirst = NO) {
    [self unbind];
    if ([self bind]) return YES;
    if (isFirst)
      NSLog(@"farcall: the listener was closed by the system, and waits for port %u: %s",
            [self port], strerror(errno));
    if (![self pause:FCBindRetryMilliseconds]) return NO;
  }
}

- (int)accept {
  for (int failures = 0;;) {
    struct pollfd ready[] = {{.fd = _wakeUp[0], .events = POLLIN},
                             {.fd = _socket, .events = POLLIN}};
    if (poll(ready, 2, -1) < 0) continue;
    if (ready[0].revents) break;
    int client = accept(_socket, NULL, NULL);
    if (client >= 0) return client;
    // Out of descriptors or memory the socket is sound, and stays ready. Trying at once would spin.
    if (errno != EMFILE && errno != ENFILE && errno != ENOBUFS && errno != ENOMEM) failures++;
    if (![self pause:FCAcceptRetryMilliseconds]) break;
    if (failures < FCFailuresOfDeadSocket) continue;
    failures = 0;
    if (![self bindAgain]) break;
  }
  [self unbind];
  return -1;
}

- (void)interrupt {
  // A full pipe has an interruption in it already.
  __attribute__((unused)) ssize_t written = write(_wakeUp[1], "", 1);
}

@end
