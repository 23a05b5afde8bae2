// The process that `launch('objc')` starts: the shared executor, on pipes or on a port.
#import <fcntl.h>
#import <poll.h>
#import <signal.h>
#import <unistd.h>

#import "../src/FCFarcallInternals.h"
#import "../src/connection/FCConnection.h"
#import "../src/connection/io/FCFrameTransport.h"
#import "../src/platform/FCSockets.h"
#import "FCHostArguments.h"
#import "FCHostLibraries.h"

/** How long streams get to unsubscribe once the input has ended. Stuck native code gets no longer.
 */
static const unsigned FCGraceSeconds = 1;

/** Skips exit handlers, which other threads may still be in the way of. */
static void FCExit(void) {
  fflush(stdout);
  _exit(0);
}

static void FCExitOnAlarm(int number) {
  _exit(0);
}

@interface FCHost : NSObject <FCConnectionObserver> {
  int _input;
  FCListener *_listener;
}
@end

@implementation FCHost

- (void)dealloc {
  [_listener release];
  [super dealloc];
}

- (void)serveInput:(int)input output:(int)output {
  _input = input;
  FCFrameTransport *transport = [[[FCFrameTransport alloc] initWithInput:input
                                                                  output:output] autorelease];
  if (!transport) FCQuit(1, "cannot open a pipe: %s", strerror(errno));
  [[[[FCConnection alloc] initWithExecutor:[[FCFarcall shared] executor]
                                 transport:transport
                                     token:nil
                                  observer:self] autorelease] start];
  FCStartThread(@"farcall watchdog", self, @selector(exitAfterHangUp));
}

/** The reader sees the end of input too, unless it is waiting to write to a client that never
 * reads. */
- (void)exitAfterHangUp {
  FCAwaitHangUp(_input);
  [self exitAfterGrace];
}

- (void)exitAfterGrace {
  signal(SIGALRM, FCExitOnAlarm);
  alarm(FCGraceSeconds + 1);  // In case stuck code holds stdout's lock.
  sleep(FCGraceSeconds);
  FCExit();
}

- (void)connectionDidOpen:(FCConnection *)connection {
}

- (void)connectionDidEnd:(FCConnection *)connection {
  FCStartThread(@"farcall watchdog", self, @selector(exitAfterGrace));
}

- (void)connectionDidFinish:(FCConnection *)connection {
  FCExit();
}

- (void)listenAs:(FCHostArguments *)arguments
           token:(NSString *)token
           input:(int)input
          output:(int)output {
  NSError *error = nil;
  _listener = [[[FCFarcall shared] listenOnPort:(uint16_t)arguments.port
                                          token:token
                                        address:arguments.address
                                          error:&error] retain];
  if (!_listener) FCQuit(1, "%s", [[error localizedDescription] UTF8String]);
  dprintf(output, "{\"port\":%u}\n", [_listener port]);
  dup2(output, STDOUT_FILENO);
  _input = input;
  FCStartThread(@"farcall watchdog", self, @selector(exitAfterInput));
}

- (void)exitAfterInput {
  char ignored[256];
  for (ssize_t count = 1; count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));) {
    poll(&(struct pollfd){.fd = _input, .events = POLLIN}, 1, -1);
    count = read(_input, ignored, sizeof ignored);
  }
  FCExit();
}

/** A run loop with no source would return at once. */
- (void)keepRunLoopAlive:(NSTimer *)timer {
}

@end

static NSString *FCTakeToken(void) {
  const char *text = getenv("FARCALL_TOKEN");
  NSString *token = text ? [NSString stringWithUTF8String:text] : nil;
  if ([token length] == 0) FCQuit(2, "--listen needs a token in FARCALL_TOKEN");
  unsetenv("FARCALL_TOKEN");  // Child processes have no need of it.
  return token;
}

static void FCStartHost(FCHostArguments *arguments) {
  NSString *token = arguments.port >= 0 ? FCTakeToken() : nil;
  int input = arguments.input, output = arguments.output;
  if (input < 0) {
    // The standard streams are spoken for, so native code gets others in their place.
    input = fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 3);
    output = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 3);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
  }
  setvbuf(stdout, NULL, _IOLBF, 0);
  [FCFarcall setShared:[[[FCFarcall alloc] initWithOptions:arguments.options] autorelease]];
  for (NSString *path in arguments.libraries) FCLoadLibrary(path);

  FCHost *host = [[FCHost new] autorelease];
  [NSTimer scheduledTimerWithTimeInterval:1e6
                                   target:host
                                 selector:@selector(keepRunLoopAlive:)
                                 userInfo:nil
                                  repeats:YES];
  token ? [host listenAs:arguments token:token input:input output:output]
        : [host serveInput:input output:output];
}

int main(int count, char **values) {
  signal(SIGPIPE, SIG_IGN);
  @autoreleasepool {
    FCPrepareFoundation();
    FCStartHost([[[FCHostArguments alloc] initWithCount:count values:values] autorelease]);
  }
  FCRunMainThread();
}
