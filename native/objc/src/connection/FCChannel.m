#import "FCChannel.h"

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

@implementation FCChannel

- (instancetype)initWithExecutor:(FCExecutorState *)executor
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
  [_transport release];
  [super dealloc];
}

- (void)startConnection {
  [_transport close];
  [_transport autorelease];
  _transport = [[FCMessageTransport alloc] initWithSender:self
                                         mostWaitingBytes:[_executor backlogBytes]];
  FCConnection *connection = [[[FCConnection alloc] initWithExecutor:_executor
                                                           transport:_transport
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
    [_transport receive:message];
    [_lock unlock];
  }
}

- (void)close {
  [_lock lock];
  _isClosed = YES;
  [_transport close];
  [_lock unlock];
}

- (BOOL)send:(NSData *)message from:(FCMessageTransport *)transport {
  [_sending lock];
  [_lock lock];
  id<FCSink> sink = transport == _transport && !_isClosed ? [[_sink retain] autorelease] : nil;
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

- (void)transportDidFinish:(FCMessageTransport *)transport {
  id<FCSink> sink = nil;
  [_sending lock];
  [_lock lock];
  if (transport == _transport) {
    _isClosed = YES;
    sink = [_sink autorelease];
    [_transport autorelease];
    _sink = nil;
    _transport = nil;
  }
  [_lock unlock];
  [_sending unlock];
  if ([sink respondsToSelector:@selector(connectionDidClose)]) [sink connectionDidClose];
}

@end
