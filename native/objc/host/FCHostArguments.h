#import "../include/Farcall/FCOptions.h"

/** The host's command line, as docs/protocol.md gives it. */
@interface FCHostArguments : NSObject {
  FCOptions *_options;
  NSMutableArray *_libraries;
  int _input, _output;
  int _port;
  NSString *_address;
}
@property(nonatomic, readonly) FCOptions *options;
@property(nonatomic, readonly) NSArray *libraries;
/** The descriptors of --pipes, or -1. */
@property(nonatomic, readonly) int input;
@property(nonatomic, readonly) int output;
/** The port of --listen, or -1. */
@property(nonatomic, readonly) int port;
@property(nonatomic, readonly) NSString *address;

/** Exits with status 2 if they are wrong. */
- (instancetype)initWithCount:(int)count values:(char **)values;

@end

/** Ends the process at once, with the reason on stderr. */
void FCQuit(int status, const char *format, ...) __attribute__((noreturn, format(printf, 2, 3)));
