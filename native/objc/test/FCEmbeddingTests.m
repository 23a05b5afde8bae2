// The executor as an app uses it, on a message channel.
#import "../include/Farcall/Farcall.h"
#import "../src/reflect/policy/FCPolicyChecks.h"
#import "../src/wire/FCMessageReader.h"
#import "FCTest.h"

/** A client, which reads the executor's messages as arrays. */
@interface FCTestClient : NSObject <FCSink> {
  id<FCReceiver> _receiver;
  NSCondition *_monitor;
  NSMutableArray *_messages;
}
@property(nonatomic, readonly) id<FCReceiver> receiver;
@end

static id FCUnpack(FCMessageReader *reader) {
  FCMessageReader start = *reader;
  FCToken token = FCReadToken(reader);
  if (token.kind == FCTokenString) return FCReadString(&start, "text");
  if (token.kind != FCTokenArray)
    return token.kind == FCTokenNil ? (id)[NSNull null] : @(token.integer);
  NSMutableArray *items = [NSMutableArray array];
  while (token.length--) [items addObject:FCUnpack(reader)];
  return items;
}

@implementation FCTestClient

@synthesize receiver = _receiver;

- (instancetype)init {
  if ((self = [super init])) {
    _monitor = [NSCondition new];
    _messages = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  [_receiver release];
  [_monitor release];
  [_messages release];
  [super dealloc];
}

- (void)hear:(id)message {
  [_monitor lock];
  [_messages addObject:message];
  [_monitor signal];
  [_monitor unlock];
}

- (void)sendMessage:(NSData *)message {
  FCMessageReader reader = FCReaderOfData(message);
  [self hear:[NSThread isMainThread] ? @"sent on the main thread" : FCUnpack(&reader)];
}

- (void)connectionDidClose {
  [self hear:@"closed"];
}

/** Runs the main thread's loop until there is a message. */
- (id)next {
  [_monitor lock];
  while ([_messages count] == 0) {
    [_monitor waitUntilDate:[NSDate dateWithTimeIntervalSinceNow:0.001]];
    [_monitor unlock];
    [[NSRunLoop currentRunLoop] runMode:NSDefaultRunLoopMode beforeDate:[NSDate date]];
    [_monitor lock];
  }
  id message = [[[_messages firstObject] retain] autorelease];
  [_messages removeObjectAtIndex:0];
  [_monitor unlock];
  return message;
}

- (id)ask:(NSString *)hexadecimal {
  [_receiver receive:FCBytes(hexadecimal)];
  return [self next];
}

- (void)greetThrough:(id<FCReceiver>)receiver {
  _receiver = [receiver retain];
  FC_EXPECT_EQUAL([[self ask:@"95 00 01 c0 cd1000 10"] objectAtIndex:2], @"objc");
}

- (void)leave {
  [_receiver close];
  FC_EXPECT_EQUAL([self next], @"closed");
}

@end

/** Keeps the lines that it would log, and answers requests for the object named `z`. */
@interface FCTestInterceptor : FCLoggingInterceptor {
  NSMutableArray *_lines;
  NSLock *_lock;
}
@property(nonatomic, assign) NSMutableArray *lines;
@property(nonatomic, assign) NSLock *lock;
@end

@implementation FCTestInterceptor

@synthesize lines = _lines, lock = _lock;

- (void)logLine:(NSString *)line {
  [_lock lock];
  [_lines addObject:line];
  [_lock unlock];
}

- (void)onRequest:(FCExchange *)request {
  [super onRequest:request];
  if ([[request steps] isEqual:@[ @"z get length" ]]) [request answer:@"answered"];
  if ([[request kind] isEqual:@"stream"]) [request answer:@[ @7 ]];
}

@end

@protocol FCTestQuestion
- (id)question;
@end

/** A RUN of `exposed(name).get('length')`, for a name of one byte. */
static NSString *FCLengthOf(NSString *name, int lane) {
  return [NSString
      stringWithFormat:@"97 01 01 91 93 02 92 0e a1 %@ a6 6c656e677468 92 0c 00 %02x 00 c2", name,
                       lane];
}

FC_TEST(servesAMessageChannelOnEveryLane) {
  FCFarcall *farcall = [[FCFarcall new] autorelease];
  [farcall expose:@"a" object:@"four"];
  FCTestClient *client = [[FCTestClient new] autorelease];
  [client greetThrough:[farcall connect:client]];
  for (int lane = 0; lane < 3; lane++)
    FC_EXPECT_EQUAL([client ask:FCLengthOf(@"61", lane)], @[ @17, @1, @4 ]);
  [client leave];
}

FC_TEST(startsAfreshOnASecondHello) {
  FCTestClient *client = [[FCTestClient new] autorelease];
  [client greetThrough:[[[FCFarcall new] autorelease] connect:client]];
  NSString *retainClass = @"97 01 01 91 92 05 92 0d a5 4e5355524c 92 0c 00 00 00 c2";
  FC_EXPECT_EQUAL([[client ask:retainClass] lastObject], @[ @11, @1, @"Class" ]);
  [client greetThrough:[client.receiver autorelease]];
  FC_EXPECT_EQUAL([[client ask:@"97 01 01 90 92 0b 01 00 00 c2"] objectAtIndex:2],
                  @"RELEASED_HANDLE");
  [client leave];
}

FC_TEST(endsAChannelThatSpeaksNonsense) {
  FCTestClient *client = [[FCTestClient new] autorelease];
  [client greetThrough:[[[FCFarcall new] autorelease] connect:client]];
  FC_EXPECT_EQUAL([[client ask:@"c1"] subarrayWithRange:NSMakeRange(0, 3)],
                  @[ @18, @0, @"INVALID_GRAPH" ]);
  FC_EXPECT_EQUAL([client next], @"closed");
}

FC_TEST(neverWaitsOnTheMainThreadForAChannelThatNeedsIt) {
  FCFarcall *farcall = [[FCFarcall new] autorelease];
  FCTestClient *client = [[FCTestClient new] autorelease];
  [client greetThrough:[farcall connectThroughMainThread:client]];
  // EXPOSE a function as "f", and call it as a method with a result.
  FC_EXPECT_EQUAL([client ask:@"94 09 01 a1 66 93 10 01 c0"], @[ @17, @1, [NSNull null] ]);
  id remote = [farcall remote:@"f" protocol:@protocol(FCTestQuestion)];
  FC_EXPECT_FAILURE(@"TIMEOUT", [remote question]);
  [client leave];  // No CALL came before the end.
}

FC_TEST(letsInterceptorsSeeAndAnswer) {
  FCTestInterceptor *interceptor = [[FCTestInterceptor new] autorelease];
  NSMutableArray *lines = interceptor.lines = [NSMutableArray array];
  interceptor.lock = [[NSLock new] autorelease];
  FCOptions *options = [[FCOptions new] autorelease];
  [options setInterceptors:@[ interceptor ]];
  FCTestClient *client = [[FCTestClient new] autorelease];
  [client greetThrough:[[[[FCFarcall alloc] initWithOptions:options] autorelease] connect:client]];
  FC_EXPECT_EQUAL([client ask:FCLengthOf(@"7a", 0)], @[ @17, @1, @"answered" ]);
  FC_EXPECT_EQUAL([[client ask:FCLengthOf(@"0a", 0)] objectAtIndex:2], @"MEMBER_NOT_FOUND");
  FC_EXPECT_EQUAL([[client ask:@"97 01 02 91 91 63 c0 00 00 c2"] objectAtIndex:2],
                  @"INVALID_GRAPH");
  NSArray *expected = @[
    @"run 1 [z get length]", @"run 1 took * ms and gave NSString", @"run 1 [\\u000a get length]",
    @"run 1 took * ms and failed with MEMBER_NOT_FOUND: * named '\\u000a'.", @"run 2",
    @"run 2 took * INVALID_GRAPH: *"
  ];
  FC_EXPECT([lines count] == [expected count]);
  for (NSUInteger i = 0; i < [lines count]; i++) {
    NSString *glob = [@"farcall: " stringByAppendingString:[expected objectAtIndex:i]];
    FCCheck(FCGlobMatches([glob UTF8String], [[lines objectAtIndex:i] UTF8String]), __FILE__,
            __LINE__, [lines objectAtIndex:i]);
  }

  FC_EXPECT_EQUAL([client ask:@"97 02 03 91 92 0c c0 00 00 01 00"], @[ @21, @3 ]);
  FC_EXPECT_EQUAL([client ask:@"92 03 03"], @[ @22, @3, @0, @7 ]);
  FC_EXPECT_EQUAL([client next], @[ @17, @3, [NSNull null] ]);
  [client leave];
}

FC_TEST(listensWithATokenUntilClosed) {
  FCFarcall *farcall = [[FCFarcall new] autorelease];
  NSError *error = nil;
  FCListener *first = [farcall listenOnPort:0 error:&error];
  FC_EXPECT([first port] > 0 && [[first token] length] == 32);
  FC_EXPECT(![farcall listenOnPort:[first port] error:&error] && [error code] == EADDRINUSE);
  [first close];
  [first close];
  FCListener *second = [farcall listenOnPort:[first port] error:&error];
  FC_EXPECT(second && ![[second token] isEqual:[first token]]);
  [second close];
  FC_EXPECT(![farcall listenOnPort:0 token:@"" address:nil error:&error] && [error code] == EINVAL);
}
