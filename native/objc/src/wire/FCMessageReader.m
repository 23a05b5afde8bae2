#import "FCMessageReader.h"

#import "FCFailure.h"
#import "FCText.h"

FCMessageReader FCReaderOfData(NSData *data) {
  const uint8_t *bytes = [data bytes];
  return (FCMessageReader){bytes, bytes ? bytes + [data length] : NULL};
}

static void FCRequireBytes(FCMessageReader *reader, uint64_t count) {
  if (count > (uint64_t)(reader->end - reader->at)) {
    FCFail(FCInvalidGraph, @"The message ends in the middle of a value");
  }
}

static uint64_t FCReadBigEndian(FCMessageReader *reader, unsigned width) {
  FCRequireBytes(reader, width);
  uint64_t value = 0;
  while (width--) value = value << 8 | *reader->at++;
  return value;
}

static FCToken FCBytesToken(FCMessageReader *reader, FCTokenKind kind, uint64_t length) {
  FCToken token = {.kind = kind, .length = (NSUInteger)length};
  if (kind == FCTokenExtension) token.integer = (int8_t)FCReadBigEndian(reader, 1);
  FCRequireBytes(reader, length);
  token.bytes = reader->at;
  reader->at += length;
  return token;
}

static FCToken FCContainerToken(FCMessageReader *reader, FCTokenKind kind, uint64_t length) {
  FCRequireBytes(reader, kind == FCTokenMap ? 2 * length : length);
  return (FCToken){.kind = kind, .length = (NSUInteger)length};
}

static FCToken FCSignedToken(FCMessageReader *reader, unsigned width) {
  unsigned spare = (64 - 8 * width) % 64;
  int64_t value = (int64_t)(FCReadBigEndian(reader, width) << spare) >> spare;
  return (FCToken){.kind = value < 0 ? FCTokenNegative : FCTokenUnsigned, .integer = value};
}

static FCToken FCFloatToken(FCMessageReader *reader, unsigned width) {
  union {
    uint64_t bits;
    float narrow;
    double wide;
  } value = {.bits = FCReadBigEndian(reader, width)};
  return (FCToken){.kind = FCTokenFloat, .real = width == 4 ? value.narrow : value.wide};
}

FCToken FCReadToken(FCMessageReader *reader) {
  unsigned first = (unsigned)FCReadBigEndian(reader, 1);
  switch (first) {
    case 0x00 ... 0x7f: return (FCToken){.kind = FCTokenUnsigned, .natural = first};
    case 0x80 ... 0x8f: return FCContainerToken(reader, FCTokenMap, first - 0x80);
    case 0x90 ... 0x9f: return FCContainerToken(reader, FCTokenArray, first - 0x90);
    case 0xa0 ... 0xbf: return FCBytesToken(reader, FCTokenString, first - 0xa0);
    case 0xc0: return (FCToken){.kind = FCTokenNil};
    case 0xc2 ... 0xc3: return (FCToken){.kind = FCTokenBoolean, .natural = first - 0xc2};
    case 0xc4 ... 0xc6:
      return FCBytesToken(reader, FCTokenBinary, FCReadBigEndian(reader, 1 << (first - 0xc4)));
    case 0xc7 ... 0xc9:
      return FCBytesToken(reader, FCTokenExtension, FCReadBigEndian(reader, 1 << (first - 0xc7)));
    case 0xca ... 0xcb: return FCFloatToken(reader, 4 << (first - 0xca));
    case 0xcc ... 0xcf:
      return (FCToken){.kind = FCTokenUnsigned,
                       .natural = FCReadBigEndian(reader, 1 << (first - 0xcc))};
    case 0xd0 ... 0xd3: return FCSignedToken(reader, 1 << (first - 0xd0));
    case 0xd4 ... 0xd8: return FCBytesToken(reader, FCTokenExtension, 1 << (first - 0xd4));
    case 0xd9 ... 0xdb:
      return FCBytesToken(reader, FCTokenString, FCReadBigEndian(reader, 1 << (first - 0xd9)));
    case 0xdc ... 0xdd:
      return FCContainerToken(reader, FCTokenArray, FCReadBigEndian(reader, 2 << (first - 0xdc)));
    case 0xde ... 0xdf:
      return FCContainerToken(reader, FCTokenMap, FCReadBigEndian(reader, 2 << (first - 0xde)));
    case 0xe0 ... 0xff: return (FCToken){.kind = FCTokenNegative, .integer = (int8_t)first};
    default: FCFail(FCInvalidGraph, @"The byte 0xc1 is not MessagePack");
  }
}

FCToken FCReadKind(FCMessageReader *reader, FCTokenKind kind, const char *what) {
  FCToken token = FCReadToken(reader);
  if (token.kind != kind) FCFail(FCInvalidGraph, @"Expected %s", what);
  return token;
}

uint64_t FCReadNatural(FCMessageReader *reader, uint64_t least, uint64_t most, const char *what) {
  uint64_t value = FCReadKind(reader, FCTokenUnsigned, what).natural;
  if (value < least || value > most) {
    FCFail(FCInvalidGraph, @"Expected %s, not %llu", what, (unsigned long long)value);
  }
  return value;
}

NSString *FCReadString(FCMessageReader *reader, const char *what) {
  FCToken token = FCReadKind(reader, FCTokenString, what);
  NSString *string = FCStringFromUTF8(token.bytes, token.length);
  if (!string) FCFail(FCInvalidGraph, @"Expected %s, but it is not valid UTF-8", what);
  return string;
}

BOOL FCSkipNil(FCMessageReader *reader) {
  if (reader->at == reader->end || *reader->at != 0xc0) return NO;
  reader->at++;
  return YES;
}

void FCExpectLength(NSUInteger length, NSUInteger least, NSUInteger most, const char *what) {
  if (length < least || length > most) {
    FCFail(FCInvalidGraph, @"There are too %s elements in %s", length < least ? "few" : "many",
           what);
  }
}
