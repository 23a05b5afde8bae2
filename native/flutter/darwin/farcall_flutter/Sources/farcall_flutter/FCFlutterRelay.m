#import "FCFlutterRelay.h"

@implementation FCFlutterRelay

- (instancetype)initWithMessenger:(id<FlutterBinaryMessenger>)messenger tag:(FCFlutterTag)tag {
  if ((self = [super init])) {
    _messenger = [messenger retain];
    _tag = tag;
    _connection = [[[FCFarcall shared] connectThroughMainThread:self] retain];
  }
  return self;
}

- (void)dealloc {
  [_messenger release];
  [_connection release];
  [super dealloc];
}

- (void)receive:(NSData *)message {
  [_connection receive:message];
}

- (void)close {
  [_connection close];
  [_connection release];
  _connection = nil;
}

- (void)sendMessage:(NSData *)message {
  NSMutableData *tagged = [NSMutableData dataWithCapacity:sizeof _tag + [message length]];
  [tagged appendBytes:&_tag length:sizeof _tag];
  [tagged appendData:message];
  [self performSelectorOnMainThread:@selector(send:) withObject:tagged waitUntilDone:NO];
}

- (void)connectionDidClose {
  [self sendMessage:[NSData data]];
}

/** The connection may have ended, and the engine with it, while the message was queued. */
- (void)send:(NSData *)tagged {
  if (!_connection) return;
  @try {
    [_messenger sendOnChannel:FCFlutterChannel message:tagged];
  } @catch (NSException *stopped) {
    // After `destroyContext`, an iOS engine raises this, and tells its plugins nothing.
    [self close];
  }
}

@end
