#import "FCHandshake.h"

#import "../platform/FCPlatform.h"
#import "../wire/FCFailure.h"
#import "../wire/FCFeatures.h"
#import "../wire/FCMessageReader.h"
#import "../wire/FCText.h"

/** All that a stranger can make the executor hold, and for how long. */
static const NSUInteger FCHelloBytes = 4096;
static const uint64_t FCHelloNanoseconds = 5000000000;

static NSData *FCAwaitHello(id<FCTransport> transport, BOOL isTimed) {
  uint64_t deadline = FCNanoseconds() + FCHelloNanoseconds;
  for (;;) {
    NSData *hello = [transport takeMessageUpTo:FCHelloBytes];
    uint64_t now = FCNanoseconds();
    if (hello) return hello;
    if (isTimed && now >= deadline) FCFail(FCUnauthorized, @"No HELLO came within 5 seconds");
    if (![transport awaitInputUpTo:FCHelloBytes
                      milliseconds:isTimed ? (int)((deadline - now) / 1000000) + 1 : -1])
      return nil;
  }
}

/** The time taken depends on the length of the guess alone. */
static BOOL FCTokensMatch(NSData *secret, FCToken guess) {
  const uint8_t *bytes = [secret bytes];
  NSUInteger length = [secret length];
  volatile NSUInteger difference = length ^ guess.length;
  for (NSUInteger i = 0; i < guess.length; i++)
    difference |= (NSUInteger)(bytes[i % length] ^ guess.bytes[i]);
  return difference == 0;
}

static void FCReadHello(NSData *hello, NSString *token, FCLink *link) {
  FCMessageReader reader = FCReaderOfData(hello);
  NSUInteger length = FCReadKind(&reader, FCTokenArray, "HELLO").length;
  FCExpectLength(length, 2, NSUIntegerMax, "HELLO");
  FCReadNatural(&reader, FCMessageHello, FCMessageHello, "HELLO as the first message");
  unsigned long long version = FCReadNatural(&reader, 0, UINT64_MAX, "a version");
  if (version != FCProtocolVersion) {
    FCFail(FCVersionMismatch,
           @"The client speaks version %llu of the protocol and this executor version %llu. Use "
           @"the same release of farcall for both",
           version, (unsigned long long)FCProtocolVersion);
  }
  FCExpectLength(length, 5, 5, "HELLO");
  FCToken guess = FCSkipNil(&reader) ? (FCToken){0} : FCReadKind(&reader, FCTokenString, "a token");
  if (token && !FCTokensMatch(FCUTF8OfString(token), guess))
    FCFail(FCUnauthorized, @"The token is wrong or missing");
  uint64_t messageBytes = FCReadNatural(&reader, 1, UINT64_MAX, "a message limit");
  uint64_t depth = FCReadNatural(&reader, 0, UINT64_MAX, "a depth limit");
  [link limitMessageBytes:messageBytes depth:depth];
}

FCMessageWriter *FCShakeHands(id<FCTransport> transport, NSString *token, FCLink *link) {
  @try {
    NSData *hello = FCAwaitHello(transport, token != nil);
    if (!hello) return nil;
    FCReadHello(hello, token, link);
  } @catch (FCFailure *failure) {
    if (!token || [failure code] == FCVersionMismatch) @throw failure;
    FCFail(FCUnauthorized, @"%@", [failure reason]);
  }
  FCLimits limits = link.members.limits;
  FCMessageWriter *welcome = [FCMessageWriter message:FCMessageWelcome
                                                   id:FCProtocolVersion
                                                 more:6
                                                limit:NSUIntegerMax];
  [welcome writeString:@"objc"];
  [welcome writeString:FCRuntimeDescription()];
  [welcome writeUnsigned:limits.messageBytes];
  [welcome writeUnsigned:limits.depth];
  [welcome writeUnsigned:limits.steps];
  NSArray *features = FCFeatures();
  [welcome writeArrayOf:[features count]];
  for (NSString *feature in features) [welcome writeString:feature];
  return welcome;
}
