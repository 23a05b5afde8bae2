// Runs every FC_TEST. XCTest is not to be had on Linux.
#import "FCTest.h"

#import <unistd.h>

enum { FCMostTests = 256 };

/** Only there to end a hang. */
static const unsigned FCTestSeconds = 300;

static struct {
  const char *name;
  void (*body)(void);
} FCTests[FCMostTests];
static int FCTestCount, FCFailedChecks;

void FCRegisterTest(const char *name, void (*body)(void)) {
  if (FCTestCount == FCMostTests) abort();
  FCTests[FCTestCount].name = name;
  FCTests[FCTestCount++].body = body;
}

void FCCheck(BOOL holds, const char *file, int line, NSString *message) {
  if (holds) return;
  fprintf(stderr, "%s:%d: %s\n", file, line, [message UTF8String]);
  FCFailedChecks++;
}

NSData *FCBytes(NSString *hexadecimal) {
  NSMutableData *bytes = [NSMutableData data];
  unsigned char byte;
  int length;
  for (const char *at = [hexadecimal UTF8String]; sscanf(at, " %2hhx%n", &byte, &length) == 1;
       at += length) {
    [bytes appendBytes:&byte length:1];
  }
  return bytes;
}

int main(void) {
  alarm(FCTestSeconds);
  for (int i = 0; i < FCTestCount; i++) {
    @autoreleasepool {
      @try {
        FCTests[i].body();
      } @catch (id thrown) {
        FCCheck(NO, FCTests[i].name, 0, [thrown description]);
      }
    }
  }
  printf("%d Objective-C unit tests, %d failed checks\n", FCTestCount, FCFailedChecks);
  fflush(stdout);
  _exit(FCFailedChecks > 0 || FCTestCount == 0);
}
