#import "FCEndpoint.h"

#import "FCConnection.h"

static BOOL FCIsHello(NSData *message) {
  FCMessageReader reader = FCReaderOfData(message);
  @try {
    FCReadKind(&reader, FCTokenArray, "a message");
    return FCReadKind(&reader, FCTokenUnsigned, "a type").natural == FCMessageHello;
  } @catch (FCFailure *ignored) {
    return NO;  // The connection will say what is wrong with it.
  }
}

@implementation FCEndpoint

- (instancetype)initWithExecutor:(FCExecutor *)executor
                            sink:(id<FCSink>)sink
                 needsMainThread:(BOOL)needsMainThread {
  if ((self = [super init])) {
    _executor = [executor retain];
    _needsMainThread = needsMainThread;
    _sending = [NSLock new];
    _lock = [NSLock new];
    _sink = [sink retain];
    [self startConnection];
  }
  return self;
}

- (void)dealloc {
  [_executor release];
  [_sending release];
  [_lock release];
  [_sink release];
  [_channel release];
  [super dealloc];
}

- (void)startConnection {
  [_channel close];
  [_channel autorelease];
  _channel = [[FCMessageChannel alloc] initWithSender:self
                                     mostWaitingBytes:[_executor backlogBytes]];
  FCConnection *connection = [[[FCConnection alloc] initWithExecutor:_executor
                                                             channel:_channel
                                                               token:nil
                                                            observer:nil] autorelease];
  if (_needsMainThread) [connection forbidMainThreadToWait];
  [connection start];
}

- (void)receive:(NSData *)message {
  @autoreleasepool {
    BOOL isHello = FCIsHello(message);
    [_lock lock];
    if (isHello && _hasReceived && !_isClosed) [self startConnection];
    _hasReceived = YES;
    [_channel receive:message];
    [_lock unlock];
  }
}

- (void)close {
  [_lock lock];
  _isClosed = YES;
  [_channel close];
  [_lock unlock];
}

- (BOOL)send:(NSData *)message from:(FCMessageChannel *)channel {
  [_sending lock];
  [_lock lock];
  id<FCSink> sink = channel == _channel && !_isClosed ? [[_sink retain] autorelease] : nil;
  [_lock unlock];
  @try {
    [sink sendMessage:message];
  } @catch (id thrown) {
    NSLog(@"farcall: closing a channel, because its sink threw %@", thrown);
    sink = nil;
  }
  [_sending unlock];
  return sink != nil;
}

- (void)channelDidFinish:(FCMessageChannel *)channel {
  id<FCSink> sink = nil;
  [_sending lock];
  [_lock lock];
  if (channel == _channel) {
    _isClosed = YES;
    sink = [_sink autorelease];
    [_channel autorelease];
    _sink = nil;
    _channel = nil;
  }
  [_lock unlock];
  [_sending unlock];
  if ([sink respondsToSelector:@selector(connectionDidClose)]) [sink connectionDidClose];
}

@end
