#import "FCPacked.h"

/** In the order of their tags. */
static const char FCPackedEncodings[] = "iqfd";

char FCEncodingOfPackedTag(FCTag tag) {
  return FCPackedEncodings[tag - FCTagInt32s];
}

@implementation FCPacked

@synthesize encoding = _encoding, data = _data;

+ (instancetype)packedWithEncoding:(char)encoding data:(NSData *)data {
  FCPacked *packed = [[self new] autorelease];
  packed->_encoding = encoding;
  packed->_data = [data retain];
  return packed;
}

- (void)dealloc {
  [_data release];
  [super dealloc];
}

- (NSUInteger)width {
  return _encoding == 'C' ? 1 : _encoding == 'i' || _encoding == 'f' ? 4 : 8;
}

- (NSNumber *)numberAt:(const uint8_t *)bytes {
  union {
    int32_t int32;
    int64_t int64;
    float float32;
    double float64;
  } number;
  memcpy(&number, bytes, [self width]);
  switch (_encoding) {
    case 'i': return [NSNumber numberWithInt:number.int32];
    case 'q': return [NSNumber numberWithLongLong:number.int64];
    case 'f': return [NSNumber numberWithFloat:number.float32];
    default: return [NSNumber numberWithDouble:number.float64];
  }
}

- (id)object {
  if (_encoding == 'C') return _data;
  const uint8_t *bytes = [_data bytes];
  NSUInteger width = [self width], length = [_data length];
  NSMutableArray *numbers = [NSMutableArray arrayWithCapacity:length / width];
  for (NSUInteger at = 0; at < length; at += width) [numbers addObject:[self numberAt:bytes + at]];
  return [NSArray arrayWithArray:numbers];
}

- (void)writeTo:(FCMessageWriter *)writer {
  if (_encoding != 'C') {
    NSUInteger index = (NSUInteger)(strchr(FCPackedEncodings, _encoding) - FCPackedEncodings);
    [writer writeTag:FCTagInt32s + index more:1];
  }
  [writer writeBinary:[_data bytes] length:[_data length]];
}

@end
