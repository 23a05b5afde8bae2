#import "FCText.h"

#import "../platform/FCRuntime.h"

static BOOL FCIsSurrogate(uint32_t unit) {
  return unit >= 0xd800 && unit <= 0xdfff;
}

static BOOL FCIsPairAt(const unichar *units, NSUInteger i, NSUInteger count) {
  return (units[i] & 0xfc00) == 0xd800 && i + 1 < count && (units[i + 1] & 0xfc00) == 0xdc00;
}

static unichar *FCAllocateUnits(NSUInteger count) {
  return [[NSMutableData dataWithLength:(count + 1) * sizeof(unichar)] mutableBytes];
}

/** Returns the number of units, or NSNotFound. There are never more units than bytes. */
static NSUInteger FCDecodeUTF8(const uint8_t *at, const uint8_t *end, unichar *units) {
  static const uint32_t least[] = {0, 0x80, 0x800, 0x10000};
  NSUInteger count = 0;
  while (at < end) {
    uint32_t point = *at++;
    if (point >= 0x80) {
      int more = point >= 0xf0 ? 3 : point >= 0xe0 ? 2 : 1;
      if (point < 0xc0 || point > 0xf4 || end - at < more) return NSNotFound;
      point &= 0x3fu >> more;
      for (int i = 0; i < more; i++) {
        if ((*at & 0xc0) != 0x80) return NSNotFound;
        point = point << 6 | (*at++ & 0x3f);
      }
      if (point < least[more] || point > 0x10ffff || FCIsSurrogate(point)) return NSNotFound;
    }
    if (point > 0xffff) {
      units[count++] = (unichar)(0xd7c0 + (point >> 10));
      point = 0xdc00 | (point & 0x3ff);
    }
    units[count++] = (unichar)point;
  }
  return count;
}

/** `units[0]` is spare: with a letter before it, a leading U+FEFF is not taken for a mark. */
static NSString *FCStringFromPaddedUnits(unichar *units, NSUInteger count) {
  if (count == 0 || (units[1] != 0xfeff && units[1] != 0xfffe)) {
    return [[[FC_CLASS(NSString) alloc] initWithCharacters:units + 1 length:count] autorelease];
  }
  units[0] = 'x';
  return [[[[NSString alloc] initWithCharacters:units
                                         length:count + 1] autorelease] substringFromIndex:1];
}

NSString *FCStringFromUTF8(const void *bytes, NSUInteger length) {
  const uint8_t *start = bytes;
  uint8_t seen = 0;
  for (NSUInteger i = 0; i < length; i++) seen |= start[i];
  if (seen < 0x80) {
    return [[[FC_CLASS(NSString) alloc] initWithBytes:bytes
                                               length:length
                                             encoding:NSASCIIStringEncoding] autorelease];
  }
  unichar *units = FCAllocateUnits(length);
  NSUInteger count = FCDecodeUTF8(start, start + length, units + 1);
  return count == NSNotFound ? nil : FCStringFromPaddedUnits(units, count);
}

NSString *FCStringFromUTF16(const void *bytes, NSUInteger length) {
  NSUInteger count = length / sizeof(unichar);
  unichar *units = FCAllocateUnits(count);
  memcpy(units + 1, bytes, count * sizeof(unichar));
  return FCStringFromPaddedUnits(units, count);
}

NSUInteger FCUTF8Length(const unichar *units, NSUInteger count) {
  NSUInteger length = 0;
  for (NSUInteger i = 0; i < count; i++) {
    if (!FCIsSurrogate(units[i])) {
      length += units[i] < 0x80 ? 1 : units[i] < 0x800 ? 2 : 3;
    } else if (FCIsPairAt(units, i++, count)) {
      length += 4;
    } else {
      return NSNotFound;
    }
  }
  return length;
}

void FCEncodeUTF8(const unichar *units, NSUInteger count, uint8_t *into) {
  static const uint8_t lead[] = {0, 0xc0, 0xe0, 0xf0};
  for (NSUInteger i = 0; i < count; i++) {
    uint32_t point = units[i];
    if (FCIsSurrogate(point)) point = (point - 0xd7c0) << 10 | (units[++i] & 0x3ff);
    int more = point < 0x80 ? 0 : point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    *into++ = (uint8_t)(lead[more] | point >> 6 * more);
    while (more--) *into++ = 0x80 | (point >> 6 * more & 0x3f);
  }
}

unichar *FCUnitsOfString(NSString *string, NSUInteger count) {
  unichar *units = FCAllocateUnits(count);
  [string getCharacters:units range:NSMakeRange(0, count)];
  return units;
}

NSMutableData *FCUTF8OfString(NSString *string) {
  NSUInteger count = [string length];
  const unichar *units = FCUnitsOfString(string, count);
  NSUInteger length = FCUTF8Length(units, count);
  if (length == NSNotFound) return nil;
  NSMutableData *data = [NSMutableData dataWithLength:length];
  FCEncodeUTF8(units, count, [data mutableBytes]);
  return data;
}

NSString *FCAbridge(NSString *string, NSUInteger count) {
  if (!string) return nil;
  NSUInteger kept = MIN(count, [string length]);
  unichar *units = FCUnitsOfString(string, kept);
  if (kept > 0 && units[0] == 0xfeff) units[0] = 0xfffd;
  if (kept > 0 && kept < [string length]) units[kept - 1] = 0x2026;
  for (NSUInteger i = 0; i < kept; i++) {
    if (FCIsPairAt(units, i, kept)) {
      i++;
    } else if (FCIsSurrogate(units[i])) {
      units[i] = 0xfffd;
    }
  }
  return FCStringFromUTF16(units, kept * sizeof(unichar));
}
