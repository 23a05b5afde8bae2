// The floor for Objective-C: sends each length-prefixed message on stdin straight back. Its
// second argument is the microseconds for which it watches for a message before it sleeps.
#include <arpa/inet.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

static int64_t microseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1000000 + now.tv_nsec / 1000;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int watch = atoi(argv[2]);
  struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
  static uint32_t frame[1 << 19];
  char *bytes = (char *)frame;
  for (;;) {
    int64_t end = microseconds() + watch;
    while (watch > 0 && poll(&input, 1, 0) == 0 && microseconds() < end) continue;
    // The client sends one message at a time, so a read never runs into the next.
    size_t length = 0;
    while (length < 4 || length < 4 + ntohl(frame[0])) {
      ssize_t count = read(STDIN_FILENO, bytes + length, sizeof frame - length);
      if (count <= 0) return 0;
      length += (size_t)count;
    }
    if (write(STDOUT_FILENO, bytes, length) != (ssize_t)length) return 1;
  }
}
