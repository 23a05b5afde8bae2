#import "FCSockets.h"

#import <poll.h>
#import <sys/socket.h>

// The App Store asks for a reason to call fstat.
BOOL FCIsSocket(int descriptor) {
  int type;
  socklen_t size = sizeof type;
  return getsockopt(descriptor, SOL_SOCKET, SO_TYPE, &type, &size) == 0 || errno != ENOTSOCK;
}

#ifdef SO_NOSIGPIPE

// xnu refuses every option once the peer has reset the connection, and a write would then signal.
BOOL FCPrepareSocket(int socket) {
  int on = 1;
  return setsockopt(socket, SOL_SOCKET, SO_NOSIGPIPE, &on, sizeof on) == 0;
}

ssize_t FCWriteToSocket(int socket, struct iovec *parts, int count) {
  return writev(socket, parts, count);
}

#else

BOOL FCPrepareSocket(int socket) {
  return YES;
}

ssize_t FCWriteToSocket(int socket, struct iovec *parts, int count) {
  struct msghdr message = {.msg_iov = parts, .msg_iovlen = (size_t)count};
  return sendmsg(socket, &message, MSG_NOSIGNAL);
}

#endif

void FCAwaitHangUp(int descriptor) {
#ifdef POLLRDHUP
  struct pollfd input = {.fd = descriptor, .events = POLLRDHUP};
  while (poll(&input, 1, -1) < 0) continue;
#else
  // xnu watches only for what is asked, and only once: any input uses the watch up. So it is
  // renewed.
  struct pollfd input = {.fd = descriptor, .events = POLLHUP};
  while (poll(&input, 1, 0) <= 0 || !(input.revents & (POLLHUP | POLLERR | POLLNVAL)))
    poll(NULL, 0, 250);
#endif
}
