#import "Engine.h"

#import "FarcallPlugin.h"

void Say(NSString *format, ...) {
  va_list args;
  va_start(args, format);
  puts([[[[NSString alloc] initWithFormat:format arguments:args] autorelease] UTF8String]);
  va_end(args);
}

static BOOL Check(BOOL holds, NSString *violation) {
  if (!holds) Say(@"violation %@", violation);
  return holds;
}

static NSString *Encode(NSData *data) {
  return [data length] ? [data base64EncodedStringWithOptions:0] : @"-";
}

/** A block as the compiler lays it out. GNUstep's Block_copy leaves one on the stack. */
typedef struct {
  void *isa;
  int flags, reserved;
  void *invoke;
  struct {
    unsigned long reserved, size;
    void (*retainCaptures)(void *copy, const void *block);
    void (*releaseCaptures)(const void *block);
  } * descriptor;
} Block;

/** For a block that captures an object, as only those have the two helpers. */
static void *CopyBlock(const Block *block) {
  void *copy = memcpy(malloc(block->descriptor->size), block, block->descriptor->size);
  block->descriptor->retainCaptures(copy, block);
  return copy;
}

static void FreeBlock(Block *block) {
  block->descriptor->releaseCaptures(block);
  free(block);
}

@implementation Engine

@synthesize applicationDelegate = _applicationDelegate, sceneDelegate = _sceneDelegate;

- (instancetype)initWithName:(NSString *)name {
  if ((self = [super init])) _name = [name copy];
  return self;
}

- (NSObject<FlutterBinaryMessenger> *)messenger {
  return self;
}

- (void)publish:(NSObject *)value {
  _published = [value retain];
}

- (void)addApplicationDelegate:(id)delegate {
  _applicationDelegate = delegate;
}

- (void)addSceneDelegate:(id)delegate {
  _sceneDelegate = delegate;
}

- (void)sendOnChannel:(NSString *)channel message:(NSData *)message {
  if (_isStopped) [NSException raise:NSInternalInconsistencyException format:@"Not running."];
  if (Check([NSThread isMainThread], @"sent off the main thread") &&
      Check(!_isDetached, @"sent after detaching"))
    Say(@"message %@ %@ %@", _name, channel, Encode(message));
}

/** It has room for one channel. */
- (int64_t)setMessageHandlerOnChannel:(NSString *)channel
                 binaryMessageHandler:(FlutterBinaryMessageHandler)handler {
  if (_handler) FreeBlock((void *)_handler);
  _handler = handler ? (FlutterBinaryMessageHandler)CopyBlock((void *)handler) : NULL;
  [_channel release];
  _channel = [channel copy];
  return 1;
}

/** Stricter than Flutter, which would also take a later reply, and lets data be retained. */
- (void)deliver:(NSString *)text on:(NSString *)channel numbered:(NSString *)number {
  int count = 0, *replies = &count;
  FlutterBinaryReply reply = ^(NSData *answer) {
    if (Check(++*replies == 1, @"replied twice"))
      Say(@"reply %@ %@ %@", _name, number, Encode(answer));
  };
  NSMutableData *message =
      [text length] < 2
          ? nil
          : [[[NSMutableData alloc] initWithBase64EncodedString:text options:0] autorelease];
  _handler && [channel isEqual:_channel] ? _handler(message, reply) : reply(nil);
  Check(count > 0, @"did not reply");
  [message resetBytesInRange:NSMakeRange(0, [message length])];
}

/** Breaks Flutter's rules, to show that the doubles notice. */
- (void)commit:(NSString *)offence {
  [self setMessageHandlerOnChannel:@"rogue"
              binaryMessageHandler:^(NSData *message, FlutterBinaryReply reply) {
                if ([offence isEqual:@"thread"])
                  [self performSelectorInBackground:@selector(sendNothing) withObject:nil];
                if ([offence isEqual:@"send"]) [self sendNothing];
                if ([offence isEqual:@"twice"]) reply(nil);
                if (![offence isEqual:@"silent"]) reply(nil);
              }];
  [self deliver:@"AQ==" on:@"rogue" numbered:@"0"];
}

- (void)sendNothing {
  @autoreleasepool {
    [self sendOnChannel:@"rogue" message:nil];
  }
}

/** macOS only lets go of the handler. iOS only tells the plugin, so that each way is tested. */
- (void)detach {
#if TARGET_OS_OSX
  [self setMessageHandlerOnChannel:@"" binaryMessageHandler:NULL];
#else
  [_published detachFromEngineForRegistrar:self];
#endif
  [_channel release];
  _channel = nil;
  _applicationDelegate = _sceneDelegate = nil;
  _isDetached = YES;
}

- (void)perform:(NSString *)command with:(NSArray<NSString *> *)args {
  if ([command isEqual:@"attach"]) return [FarcallPlugin registerWithRegistrar:self];
  if ([command isEqual:@"detach"]) return [self detach];
  if ([command isEqual:@"rogue"]) return [self commit:[args firstObject]];
  if ([command isEqual:@"destroyContext"]) return (void)(_isStopped = YES);
  NSParameterAssert([command isEqual:@"send"]);
  [self deliver:[args lastObject] on:[args objectAtIndex:1] numbered:[args firstObject]];
}

@end
