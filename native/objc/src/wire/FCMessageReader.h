// MessagePack, one token at a time. Nothing here allocates, and no read passes the buffer's end.
// Each function fails with INVALID_GRAPH, naming `what` was expected.
#import <Foundation/Foundation.h>

typedef NS_ENUM(NSUInteger, FCTokenKind) {
  FCTokenNil,
  FCTokenBoolean,
  /** An integer from 0 up, in whichever form it was written. */
  FCTokenUnsigned,
  FCTokenNegative,
  FCTokenFloat,
  FCTokenString,
  FCTokenBinary,
  FCTokenArray,
  FCTokenMap,
  FCTokenExtension,
};

typedef struct {
  FCTokenKind kind;
  union {
    /** A boolean or an unsigned integer. */
    uint64_t natural;
    /** A negative integer or an extension's type. */
    int64_t integer;
    double real;
  };
  /** The bytes of a string, binary or extension; the items of an array; the entries of a map. */
  NSUInteger length;
  /** Points into the reader's buffer. */
  const uint8_t *bytes;
} FCToken;

typedef struct {
  const uint8_t *at, *end;
} FCMessageReader;

FCMessageReader FCReaderOfData(NSData *data);

/** An array or map that claims more items than there are bytes left fails here. */
FCToken FCReadToken(FCMessageReader *reader);

FCToken FCReadKind(FCMessageReader *reader, FCTokenKind kind, const char *what);

/** Reads an integer from `least` to `most`. */
uint64_t FCReadNatural(FCMessageReader *reader, uint64_t least, uint64_t most, const char *what);

NSString *FCReadString(FCMessageReader *reader, const char *what);

/** Reads the next token only if it is nil. */
BOOL FCSkipNil(FCMessageReader *reader);

/** Checks the length of the array that holds `what`. */
void FCExpectLength(NSUInteger length, NSUInteger least, NSUInteger most, const char *what);
