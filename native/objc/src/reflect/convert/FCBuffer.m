#import "FCBuffer.h"

/** Copies the elements of `is` that are not as in `was`, as far as all three reach. */
static void FCCopyDifferences(NSData *was, NSData *is, NSUInteger width, NSMutableData *into) {
  const uint8_t *old = [was bytes], *now = [is bytes];
  uint8_t *stored = [into mutableBytes];
  NSUInteger end = MIN(MIN([was length], [is length]), [into length]);
  if (end == 0 || memcmp(old, now, end) == 0) return;
  for (NSUInteger at = 0; at + width <= end; at += width) {
    if (memcmp(old + at, now + at, width) != 0) memcpy(stored + at, now + at, width);
  }
}

@implementation FCBuffer

+ (instancetype)bufferWithContents:(FCPacked *)contents {
  FCBuffer *buffer = [[self new] autorelease];
  buffer->_sent = [contents retain];
  return buffer;
}

- (void)dealloc {
  [_sent release];
  [_object release];
  [_storage release];
  [super dealloc];
}

- (char)encoding {
  return _sent.encoding;
}

- (NSUInteger)length {
  return [_storage ?: _sent.data length];
}

- (const void *)bytes {
  return [_storage ?: _sent.data bytes];
}

- (NSMutableData *)storage {
  if (!_storage) _storage = [_sent.data mutableCopy];
  return _storage;
}

- (void *)mutableBytes {
  return [[self storage] mutableBytes];
}

- (NSMutableData *)mutableData {
  _isMutableData = YES;
  return [self storage];
}

- (id)value {
  if (_isMutableData) return _storage;
  if (_storage)
    return [[FCPacked packedWithEncoding:_sent.encoding
                                    data:[NSData dataWithData:_storage]] object];
  if (!_object) _object = [[_sent object] retain];
  return _object;
}

- (void)update:(FCPacked *)contents {
  FCPacked *before = [_sent autorelease];
  _sent = [contents retain];
  [_object autorelease];
  _object = nil;
  if (contents.encoding != before.encoding || [contents.data length] != [before.data length]) {
    [_storage autorelease];
    _storage = nil;
    _isMutableData = NO;
  }
  FCCopyDifferences(before.data, contents.data, contents.width, _storage);
}

- (FCBuffer *)unwritten {
  return [FCBuffer bufferWithContents:_sent];
}

- (void)absorb:(FCBuffer *)other {
  if (!other->_storage || other.encoding != self.encoding) return;
  _isMutableData |= other->_isMutableData;
  FCCopyDifferences(other->_sent.data, other->_storage, _sent.width, [self storage]);
}

- (FCPacked *)changesFrom:(NSUInteger *)offset {
  const uint8_t *sent = [_sent.data bytes], *stored = [_storage bytes];
  NSUInteger width = _sent.width, start = 0, end = MIN([_sent.data length], [_storage length]);
  if (end == 0 || memcmp(sent, stored, end) == 0) return nil;
  while (start < end && sent[start] == stored[start]) start++;
  while (start < end && sent[end - 1] == stored[end - 1]) end--;
  *offset = start / width;
  NSUInteger count = (end + width - 1) / width - *offset;
  return [FCPacked packedWithEncoding:_sent.encoding
                                 data:[NSData dataWithBytes:stored + *offset * width
                                                     length:count * width]];
}

@end
