// The floor for Objective-C: sends each length-prefixed message on stdin straight back.
#include <arpa/inet.h>
#include <stdint.h>
#include <unistd.h>

int main(void) {
  static uint32_t frame[1 << 19];
  char *bytes = (char *)frame;
  for (;;) {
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
