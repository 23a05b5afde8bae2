#import "FCMessageWriter.h"

#import "FCFailure.h"
#import "FCText.h"

@implementation FCMessageWriter

@synthesize length = _length;

+ (instancetype)writerWithLimit:(NSUInteger)limit {
  FCMessageWriter *writer = [[self new] autorelease];
  writer->_bytes = writer->_inline;
  writer->_capacity = sizeof writer->_inline;
  writer->_limit = MIN(limit, UINT32_MAX);
  return writer;
}

+ (instancetype)message:(FCMessageType)type
                     id:(uint64_t)identifier
                   more:(NSUInteger)count
                  limit:(NSUInteger)limit {
  FCMessageWriter *writer = [self writerWithLimit:limit];
  [writer writeArrayOf:2 + count];
  [writer writeUnsigned:type];
  [writer writeUnsigned:identifier];
  return writer;
}

- (void)dealloc {
  if (_bytes != _inline) free(_bytes);
  [super dealloc];
}

- (const uint8_t *)bytes {
  return _bytes;
}

- (void)requireRoom:(NSUInteger)count {
  if (count > _limit - _length) {
    FCFail(FCLimitExceeded,
           @"The value does not fit in a message of %lu bytes. Send it in parts, keep it as a "
           @"handle, or raise the messageBytes limit",
           (unsigned long)_limit);
  }
}

/** Adds `count` bytes for the caller to fill. */
- (uint8_t *)extend:(NSUInteger)count {
  [self requireRoom:count];
  if (count > _capacity - _length) {
    NSUInteger capacity = MIN(MAX(_length + count, 2 * _capacity), _limit);
    uint8_t *grown = realloc(_bytes == _inline ? NULL : _bytes, capacity);
    if (!grown) FCFail(FCLimitExceeded, @"There is no memory for the message");
    if (_bytes == _inline) memcpy(grown, _inline, _length);
    _bytes = grown;
    _capacity = capacity;
  }
  _length += count;
  return _bytes + _length - count;
}

- (void)writeByte:(unsigned)first then:(uint64_t)value width:(unsigned)width {
  uint8_t *at = [self extend:1 + width];
  *at++ = (uint8_t)first;
  while (width--) *at++ = (uint8_t)(value >> 8 * width);
}

/** Writes the narrowest of the 1, 2, 4 and 8-byte forms, whose codes count up from `first`. */
- (void)writeFamily:(unsigned)first value:(uint64_t)value magnitude:(uint64_t)magnitude {
  unsigned form = magnitude >> 32 ? 3 : magnitude >> 16 ? 2 : magnitude >> 8 ? 1 : 0;
  [self writeByte:first + form then:value width:1 << form];
}

- (void)writeNil {
  *[self extend:1] = 0xc0;
}

- (void)writeBoolean:(BOOL)value {
  *[self extend:1] = value ? 0xc3 : 0xc2;
}

- (void)writeUnsigned:(uint64_t)value {
  if (value < 0x80) {
    *[self extend:1] = (uint8_t)value;
  } else {
    [self writeFamily:0xcc value:value magnitude:value];
  }
}

- (void)writeSigned:(int64_t)value {
  if (value >= 0) {
    [self writeUnsigned:(uint64_t)value];
  } else if (value >= -32) {
    *[self extend:1] = (uint8_t)value;
  } else {
    [self writeFamily:0xd0 value:(uint64_t)value magnitude:~(uint64_t)value << 1];
  }
}

- (void)writeDouble:(double)value {
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  [self writeByte:0xcb then:bits width:8];
}

- (void)writeBinary:(const void *)bytes length:(NSUInteger)length {
  [self writeFamily:0xc4 value:length magnitude:length];
  if (length > 0) memcpy([self extend:length], bytes, length);
}

- (void)writeArrayOf:(NSUInteger)count {
  [self requireRoom:count];
  if (count < 16) {
    *[self extend:1] = (uint8_t)(0x90 + count);
  } else {
    [self writeByte:count >> 16 ? 0xdd : 0xdc then:count width:count >> 16 ? 4 : 2];
  }
}

- (void)writeTag:(FCTag)tag more:(NSUInteger)count {
  [self writeArrayOf:1 + count];
  [self writeUnsigned:tag];
}

- (void)writeString:(NSString *)string {
  if (!string) return [self writeNil];
  NSUInteger count = [string length];
  [self requireRoom:count];
  unichar few[256];
  const unichar *units = few;
  if (count <= sizeof few / sizeof *few) {
    [string getCharacters:few range:NSMakeRange(0, count)];
  } else {
    units = FCUnitsOfString(string, count);
  }
  NSUInteger length = FCUTF8Length(units, count);
  // Many UTF-8 decoders drop a leading U+FEFF.
  if (length == NSNotFound || (count > 0 && units[0] == 0xfeff)) {
    [self writeTag:FCTagUTF16 more:1];
    return [self writeBinary:units length:count * sizeof(unichar)];
  }
  if (length < 32) {
    *[self extend:1] = (uint8_t)(0xa0 + length);
  } else {
    [self writeFamily:0xd9 value:length magnitude:length];
  }
  FCEncodeUTF8(units, count, [self extend:length]);
}

- (void)writeEncoded:(FCMessageWriter *)other {
  memcpy([self extend:other->_length], other -> _bytes, other -> _length);
}

@end
