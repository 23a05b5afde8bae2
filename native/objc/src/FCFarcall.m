#import "FCFarcallInternals.h"

#import "connection/FCAcceptor.h"
#import "connection/FCChannel.h"
#import "platform/FCPlatform.h"

#if __has_feature(objc_arc)
#error "farcall manages memory by hand: compile it with -fno-objc-arc"
#endif

@implementation FCListener

- (instancetype)initWithAcceptor:(FCAcceptor *)acceptor {
  if ((self = [super init])) _acceptor = [acceptor retain];
  return self;
}

- (instancetype)init {
  return [self initWithAcceptor:nil];
}

- (void)dealloc {
  [_acceptor release];
  [super dealloc];
}

- (uint16_t)port {
  return [(FCAcceptor *)_acceptor port];
}

- (NSString *)token {
  return [(FCAcceptor *)_acceptor token];
}

- (void)close {
  [(FCAcceptor *)_acceptor close];
}

@end

static pthread_mutex_t FCSharedLock = PTHREAD_MUTEX_INITIALIZER;
static FCFarcall *FCShared;

@implementation FCFarcall

+ (FCFarcall *)shared {
  pthread_mutex_lock(&FCSharedLock);
  if (!FCShared) FCShared = [FCFarcall new];
  FCFarcall *shared = [FCShared retain];
  pthread_mutex_unlock(&FCSharedLock);
  return [shared autorelease];
}

+ (void)setShared:(FCFarcall *)shared {
  pthread_mutex_lock(&FCSharedLock);
  [FCShared autorelease];
  FCShared = [shared retain];
  pthread_mutex_unlock(&FCSharedLock);
}

- (instancetype)init {
  return [self initWithOptions:[[FCOptions new] autorelease]];
}

- (instancetype)initWithOptions:(FCOptions *)options {
  if ((self = [super init])) {
    FCPrepareRuntime();
    FCLimits limits = [options limits];
    limits.messageBytes = MIN(limits.messageBytes, UINT32_MAX);  // What a frame's length can say.
    FCMembers *members = [[[FCMembers alloc] initWithPolicy:[options policy]
                                                     limits:limits] autorelease];
    _executor = [[FCExecutorState alloc] initWithMembers:members
                                            interceptors:[options interceptors]
                                          mainThreadWait:[options mainThreadWait]];
  }
  return self;
}

- (void)dealloc {
  [_executor release];
  [super dealloc];
}

- (FCExecutorState *)executor {
  return _executor;
}

- (void)expose:(NSString *)name object:(id)object {
  NSParameterAssert(name);
  [[self executor] expose:object as:name];
}

- (void)unexpose:(NSString *)name {
  NSParameterAssert(name);
  [[self executor] expose:nil as:name];
}

- (id)remote:(NSString *)name protocol:(Protocol *)protocol {
  return [[self executor] remoteNamed:name
                             protocol:[NSString stringWithUTF8String:FCNameOfProtocol(protocol)]];
}

- (FCListener *)listenOnPort:(uint16_t)port error:(NSError **)error {
  return [self listenOnPort:port token:nil address:nil error:error];
}

- (FCListener *)listenOnPort:(uint16_t)port
                       token:(NSString *)token
                     address:(NSString *)address
                       error:(NSError **)error {
  FCAcceptor *acceptor = [FCAcceptor acceptorFor:_executor
                                            port:port
                                           token:token
                                         address:address
                                           error:error];
  return acceptor ? [[[FCListener alloc] initWithAcceptor:acceptor] autorelease] : nil;
}

- (id<FCReceiver>)connect:(id<FCSink>)sink {
  return [[[FCChannel alloc] initWithExecutor:_executor sink:sink needsMainThread:NO] autorelease];
}

- (id<FCReceiver>)connectThroughMainThread:(id<FCSink>)sink {
  return [[[FCChannel alloc] initWithExecutor:_executor sink:sink needsMainThread:YES] autorelease];
}

@end
