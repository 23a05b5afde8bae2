#import "FCHostArguments.h"

#import <fcntl.h>
#import <unistd.h>

void FCQuit(int status, const char *format, ...) {
  va_list values;
  va_start(values, format);
  fputs("farcall: ", stderr);
  vfprintf(stderr, format, values);
  fputc('\n', stderr);
  va_end(values);
  _exit(status);
}

static NSUInteger FCParseNumber(const char *option, const char *text, NSUInteger least,
                                NSUInteger most) {
  char *end;
  unsigned long long number = strtoull(text, &end, 10);
  if (!isdigit(*text) || *end || number < least || number > most) {
    FCQuit(2, "%s takes a whole number from %lu to %lu, not '%s'", option, (unsigned long)least,
           (unsigned long)most, text);
  }
  return (NSUInteger)number;
}

static NSString *FCParseText(const char *option, const char *text) {
  NSString *string = [NSString stringWithUTF8String:text];
  if (!string) FCQuit(2, "the value of %s is not UTF-8", option);
  return string;
}

@implementation FCHostArguments

@synthesize options = _options, input = _input, output = _output, port = _port, address = _address;

- (instancetype)initWithCount:(int)count values:(char **)values {
  if (!(self = [super init])) return nil;
  _options = [FCOptions new];
  _libraries = [NSMutableArray new];
  _input = _output = _port = -1;
  FCLimits limits = FCDefaultLimits;
  NSMutableArray *allow = [NSMutableArray array], *deny = [NSMutableArray array];
  BOOL hasAllowList = NO;
  for (int i = 1; i < count; i++) {
    const char *option = values[i];
    hasAllowList |= strcmp(option, "--allow") == 0 || strcmp(option, "--allow-none") == 0;
    if (strcmp(option, "--allow-none") == 0) continue;
    const char *value = ++i < count ? values[i] : NULL;
#define FC_OPTION(name) \
  (strcmp(option, name) == 0 && (value || (FCQuit(2, "%s needs a value", option), 0)))
    if (FC_OPTION("--pipes")) {
      [self parsePipes:value];
    } else if (FC_OPTION("--listen")) {
      _port = (int)FCParseNumber(option, value, 0, UINT16_MAX);
    } else if (FC_OPTION("--bind")) {
      [_address release];
      _address = [FCParseText(option, value) retain];
    } else if (FC_OPTION("--allow")) {
      [allow addObject:FCParseText(option, value)];
    } else if (FC_OPTION("--deny")) {
      [deny addObject:FCParseText(option, value)];
    } else if (FC_OPTION("--library")) {
      [_libraries addObject:FCParseText(option, value)];
    } else if (FC_OPTION("--max-message-bytes")) {
      limits.messageBytes = FCParseNumber(option, value, 1, UINT32_MAX);
    } else if (FC_OPTION("--max-depth")) {
      limits.depth = FCParseNumber(option, value, 1, INT32_MAX);
    } else if (FC_OPTION("--max-steps")) {
      limits.steps = FCParseNumber(option, value, 1, INT32_MAX);
    } else if (FC_OPTION("--max-handles")) {
      limits.handles = FCParseNumber(option, value, 0, INT32_MAX);
    } else if (FC_OPTION("--main-thread-wait-ms")) {
      [_options setMainThreadWait:(double)FCParseNumber(option, value, 0, INT32_MAX) / 1000];
    } else {
      FCQuit(2, "unknown argument '%s'", option);
    }
#undef FC_OPTION
  }
  if (_port >= 0 && _input >= 0) FCQuit(2, "--listen and --pipes cannot be used together");
  if (_port < 0 && _address) FCQuit(2, "--bind needs --listen");
  [_options setLimits:limits];
  if (!hasAllowList && [deny count] == 0) return self;
  @try {
    [_options setPolicy:[[[FCPolicy alloc] initWithAllow:hasAllowList ? allow : nil
                                                    deny:deny] autorelease]];
  } @catch (NSException *malformed) {
    FCQuit(2, "%s", [[malformed reason] UTF8String]);
  }
  return self;
}

- (void)dealloc {
  [_options release];
  [_libraries release];
  [_address release];
  [super dealloc];
}

- (void)parsePipes:(const char *)value {
  NSArray *parts = [FCParseText("--pipes", value) componentsSeparatedByString:@","];
  if ([parts count] != 2) FCQuit(2, "--pipes takes IN,OUT, not '%s'", value);
  _input = (int)FCParseNumber("--pipes", [[parts firstObject] UTF8String], 0, INT32_MAX);
  _output = (int)FCParseNumber("--pipes", [[parts lastObject] UTF8String], 0, INT32_MAX);
  if (fcntl(_input, F_GETFD) < 0 || fcntl(_output, F_GETFD) < 0)
    FCQuit(1, "the descriptors %s are not open", value);
}

- (NSArray *)libraries {
  return _libraries;
}

@end
