#import "FCScalar.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCText.h"
#import "../../wire/FCValue.h"
#import "FCPointer.h"

uint64_t FCWordAt(FCType *type, const void *bytes) {
  uint64_t word = 0;
  memcpy(&word, bytes, type->_size);
  if (type->_kind == FCKindBool && type->_inner) type = type->_inner;
  size_t spare = 64 - 8 * type->_size;
  return type->_kind == FCKindSigned ? (uint64_t)((int64_t)(word << spare) >> spare) : word;
}

static NSNumber *FCBoxInteger(FCType *type, const void *bytes) {
  uint64_t word = FCWordAt(type, bytes);
  // A BOOL that holds neither 0 nor 1 was a char after all.
  if (type->_kind == FCKindBool && (word <= 1 || !type->_inner)) return FCBoolean(word != 0);
  if (type->_kind == FCKindUnsigned && word > INT64_MAX)
    return [NSNumber numberWithUnsignedLongLong:word];
  return [FC_CLASS(NSNumber) numberWithLongLong:(int64_t)word];
}

@implementation FCScalar

@synthesize type = _type;

id FCLoad(FCType *type, const void *bytes) {
  size_t size = type->_size;
  switch (type->_kind) {
    case FCKindObject:
    case FCKindClass: return *(const id *)bytes;
    case FCKindBlock: return FCValueOfBlock(type, *(void *const *)bytes);
    case FCKindPointer: return [FCPointer pointerOfType:type address:*(void *const *)bytes];
    case FCKindVoid:
    case FCKindUnsupported: return nil;
    case FCKindSelector:
      if (!*(const SEL *)bytes) return nil;
      break;
    case FCKindCString:
      // The characters are copied at once, since their owner may not outlive the step.
      if (!(bytes = *(const char *const *)bytes)) return nil;
      size = strlen(bytes) + 1;
      break;
    default: break;
  }
  FCScalar *scalar = [[FC_CLASS(FCScalar) new] autorelease];
  scalar->_type = [type retain];
  scalar->_bytes = size <= sizeof scalar->_inline ? scalar->_inline : malloc(size);
  memcpy(scalar->_bytes, bytes, size);
  return scalar;
}

- (const void *)bytes {
  return _bytes;
}

- (void)dealloc {
  [_type release];
  if (_bytes != _inline) free(_bytes);
  [super dealloc];
}

- (id)boxed {
  switch (_type->_kind) {
    case FCKindReal:
      return _type->_size == sizeof(float) ? [NSNumber numberWithFloat:*(float *)_bytes]
                                           : [NSNumber numberWithDouble:*(double *)_bytes];
    case FCKindSelector: return FCNameOfSelector(*(SEL *)_bytes);
    case FCKindCString: {
      id string = FCStringFromUTF8(_bytes, strlen(_bytes));
      return string ?: [NSData dataWithBytes:_bytes length:strlen(_bytes)];
    }
    case FCKindStruct:
    case FCKindArray: return [NSValue valueWithBytes:_bytes objCType:[_type->_encoding UTF8String]];
    default: return FCBoxInteger(_type, _bytes);
  }
}

- (FCScalar *)fieldNamed:(NSString *)name {
  NSUInteger index = _type->_fieldNames ? [_type->_fieldNames indexOfObject:name] : NSNotFound;
  return index == NSNotFound ? nil : ((FCValue *)[self fields])->_items[index];
}

- (id)fields {
  FCValue *fields = [FCValue valueWithTag:FCTagList];
  size_t offset = 0;
  for (FCType *field in _type->_fields) {
    offset = FCAlign(offset, field);
    [fields add:FCLoad(field, (char *)_bytes + offset)];
    offset += field->_size;
  }
  return fields;
}

- (id)unpacked {
  return [self unpackedNamingFields:NO];
}

- (id)unpackedNamingFields:(BOOL)namesAll {
  if (!_type->_fields) return [self boxed];
  NSArray *names = namesAll || _type->_crossesAsMap ? _type->_fieldNames : nil;
  FCValue *fields = [self fields], *data = [FCValue valueWithTag:names ? FCTagMap : FCTagList];
  for (NSUInteger i = 0; i < fields->_count; i++) {
    if (names) [data add:[names objectAtIndex:i]];
    [data add:[fields->_items[i] unpackedNamingFields:namesAll]];
  }
  return data;
}

@end
