#import "../src/wire/FCMessage.h"
#import "../src/wire/FCMessageWriter.h"
#import "../src/wire/FCText.h"
#import "FCTest.h"

static NSData *FCWritten(FCMessageWriter *writer) {
  return [NSData dataWithBytes:[writer bytes] length:[writer length]];
}

static FCToken FCFirstToken(NSData *bytes) {
  FCMessageReader reader = FCReaderOfData(bytes);
  return FCReadToken(&reader);
}

static FCMessage *FCDecode(NSData *bytes) {
  FCLimits limits = {.messageBytes = 1024, .depth = 2, .steps = 3, .handles = 1};
  return [FCMessage decode:bytes with:[[[FCValueReader alloc] initWithLimits:limits] autorelease]];
}

/** A RUN with these steps and this result. */
static FCMessage *FCDecodeRun(NSString *steps, NSString *result) {
  return FCDecode(FCBytes([NSString stringWithFormat:@"97 01 05 %@ %@ 00 00 c2", steps, result]));
}

FC_TEST(writesIntegersInTheirShortestForm) {
  static const struct {
    int64_t value;
    NSString *bytes;
  } cases[] = {
      {127, @"7f"},
      {128, @"cc 80"},
      {256, @"cd 0100"},
      {65536, @"ce 00010000"},
      {4294967296, @"cf 0000000100000000"},
      {-32, @"e0"},
      {-33, @"d0 df"},
      {-128, @"d0 80"},
      {-129, @"d1 ff7f"},
      {-32769, @"d2 ffff7fff"},
      {INT32_MIN, @"d2 80000000"},
      {INT64_MIN, @"d3 8000000000000000"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    FCMessageWriter *writer = [FCMessageWriter writerWithLimit:9];
    [writer writeSigned:cases[i].value];
    FC_EXPECT_EQUAL(FCWritten(writer), FCBytes(cases[i].bytes));
    FC_EXPECT(FCFirstToken(FCWritten(writer)).integer == cases[i].value);
  }
}

FC_TEST(writesUpToTheLimitAndNoFurther) {
  FCMessageWriter *writer = [FCMessageWriter writerWithLimit:303];
  [writer writeString:[@"" stringByPaddingToLength:300 withString:@"x" startingAtIndex:0]];
  FC_EXPECT([writer length] == 303);
  FC_EXPECT_FAILURE(@"LIMIT_EXCEEDED", [writer writeNil]);
}

FC_TEST(readsEveryKindOfToken) {
  FC_EXPECT(FCFirstToken(FCBytes(@"ca 3fc00000")).real == 1.5);
  FC_EXPECT(FCFirstToken(FCBytes(@"d0 05")).kind == FCTokenUnsigned);
  FC_EXPECT(FCFirstToken(FCBytes(@"de 0001 01 02")).kind == FCTokenMap);
  FCToken extension = FCFirstToken(FCBytes(@"d5 ff 0102"));
  FC_EXPECT(extension.kind == FCTokenExtension && extension.integer == -1 && extension.length == 2);
}

FC_TEST(trustsNoLength) {
  for (NSString *bytes in @[
         @"", @"c1", @"cd 01", @"a2 61", @"db ffffffff", @"c6 ffffffff", @"dd ffffffff",
         @"df 80000000", @"c9 00000001 01"
       ]) {
    FC_EXPECT_FAILURE(@"INVALID_GRAPH", FCFirstToken(FCBytes(bytes)));
  }
}

FC_TEST(refusesMalformedUTF8) {
  for (NSString *hexadecimal in @[
         @"80", @"c0 80", @"c3", @"c3 28", @"e0 9f bf", @"ed a0 80", @"f4 90 80 80", @"f8 88 80 80"
       ]) {
    NSData *bytes = FCBytes(hexadecimal);
    FC_EXPECT_EQUAL(FCStringFromUTF8([bytes bytes], [bytes length]), nil);
  }
  NSData *edges = FCBytes(@"efbbbf 00 7f c280 dfbf e0a080 efbfbf f0908080 f48fbfbf");
  FC_EXPECT_EQUAL(FCUTF8OfString(FCStringFromUTF8([edges bytes], [edges length])), edges);
  FC_EXPECT(FCUTF8Length((unichar[]){'a', 0xd800}, 2) == NSNotFound);
}

FC_TEST(keepsWholeMillisecondsThroughNSDate) {
  uint64_t seed = 1;
  for (int i = 0; i < 20000; i++) {
    seed = seed * 6364136223846793005u + 1442695040888963407u;
    double milliseconds = (double)((int64_t)seed >> (12 + i % 40));
    FC_EXPECT(FCMillisecondsFromDate(FCDateFromMilliseconds(milliseconds)) == milliseconds);
  }
  double fraction = FCMillisecondsFromDate([NSDate dateWithTimeIntervalSince1970:1.00025]);
  FC_EXPECT(fabs(fraction - 1000.25) < 0.001);
}

FC_TEST(checksAGraphAsAWhole) {
  NSString *each = @"92 08 92 0d a1 41", *collect = @"92 09 92 0c 00";
  NSString *loop = [NSString stringWithFormat:@"92 %@ %@", each, collect];
  FC_EXPECT_EQUAL(FCDecodeRun(loop, @"92 0c 01").failure, nil);
  NSArray *cases = @[
    @[ loop, @"92 0c 00", @"INVALID_GRAPH" ],                            // A slot in a closed loop.
    @[ [@"91" stringByAppendingString:each], @"c0", @"INVALID_GRAPH" ],  // No COLLECT.
    @[ @"91 92 09 c0", @"c0", @"INVALID_GRAPH" ],                        // No EACH.
    @[ @"91 92 05 00", @"c0", @"INVALID_GRAPH" ],                        // Its own slot.
    @[ @"91 92 0c c0", @"c0", @"INVALID_GRAPH" ],                        // LISTEN in a RUN.
    @[ @"90", @"91 12", @"INVALID_GRAPH" ],                              // An EMITTER in a RUN.
    @[ @"90", @"80", @"INVALID_GRAPH" ],                                 // A MessagePack map.
    @[ @"90", @"92 00 92 00 91 00", @"LIMIT_EXCEEDED" ],
    @[ @"94 910b 910b 910b 910b", @"c0", @"LIMIT_EXCEEDED" ],
  ];
  for (NSArray *row in cases) {
    FCMessage *message = FCDecodeRun([row firstObject], [row objectAtIndex:1]);
    FC_EXPECT_EQUAL([message.failure codeName], [row lastObject]);
    FC_EXPECT(message.identifier == 5);
  }
}

FC_TEST(findsTheCallbacksOfARefusedMessage) {
  FCMessage *message = FCDecodeRun(@"91 91 63", @"93 00 93 10 07 c0 92 11 08");
  FC_EXPECT(message.failure && [message.references count] == 2);
  FC_EXPECT(((FCValue *)[message.references lastObject])->_number == 8);
}

FC_TEST(refusesAMessageCutAtAnyByte) {
  NSData *whole = FCBytes(
      @"97 01 05 91 95 00 92 0d a1 41 a2 62 3a 93 01 a1 6b c4 01 ff 92 06 01 92 0c 00 00 00 c2");
  FC_EXPECT_EQUAL(FCDecode(whole).failure, nil);
  for (NSUInteger length = 0; length < [whole length]; length++) {
    FC_EXPECT_EQUAL([FCDecode([NSData dataWithBytes:[whole bytes] length:length]).failure codeName],
                    @"INVALID_GRAPH");
  }
}
