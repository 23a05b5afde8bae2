// Where xnu's sockets and pipes differ from Linux's.
#import <Foundation/Foundation.h>
#import <sys/uio.h>

BOOL FCIsSocket(int descriptor);

/** Readies a connected socket for FCWriteToSocket. If it returns NO, nothing may be written. */
BOOL FCPrepareSocket(int socket);

/** As writev, but a socket whose peer has gone gives EPIPE and never SIGPIPE. */
ssize_t FCWriteToSocket(int socket, struct iovec *parts, int count);

/** Waits until the other end has closed, however much is unread, and reads none of it. */
void FCAwaitHangUp(int descriptor);
