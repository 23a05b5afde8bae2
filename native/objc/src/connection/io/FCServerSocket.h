#import <Foundation/Foundation.h>
#import <netinet/in.h>
#import <sys/socket.h>

/** A listening socket, which is bound again if the system takes it away. One thread accepts. */
@interface FCServerSocket : NSObject {
  union {
    struct sockaddr any;
    struct sockaddr_in v4;
    struct sockaddr_in6 v6;
  } _address;
  socklen_t _addressSize;
  int _socket, _wakeUp[2];
}
@property(nonatomic, readonly) uint16_t port;
@property(nonatomic, readonly) BOOL isLoopback;

/** Returns what went wrong, with `errno` set; or NULL. Port 0 picks a free one. */
- (const char *)bindTo:(NSString *)address port:(uint16_t)port;

/** Waits for a client's socket. After `interrupt` it frees the port and returns -1. */
- (int)accept;

/** Any thread may send this. */
- (void)interrupt;

@end
