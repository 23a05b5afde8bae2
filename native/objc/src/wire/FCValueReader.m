#import "FCValueReader.h"

#import "FCFailure.h"
#import "FCGraph.h"
#import "FCText.h"

/** Longer names are not remembered, which bounds what a client can make the cache hold. */
static const NSUInteger FCLongestCachedName = 256;

static FCValue *FCRefusal(NSString *reason) {
  return [FCValue valueWithTag:FCTagRefused object:reason];
}

static NSNumber *FCNumberOfToken(FCToken token) {
  Class numbers = FC_CLASS(NSNumber);
  if (token.kind == FCTokenFloat) return [numbers numberWithDouble:token.real];
  if (token.kind == FCTokenUnsigned && token.natural > INT64_MAX) {
    return [numbers numberWithUnsignedLongLong:token.natural];
  }
  if (token.kind == FCTokenUnsigned || token.kind == FCTokenNegative) {
    return [numbers numberWithLongLong:token.integer];
  }
  FCFail(FCInvalidGraph, @"Expected a number");
}

static id FCBigInteger(NSString *decimal) {
  const char *text = [decimal UTF8String], *digits = text + (*text == '-');
  size_t count = strspn(digits, "0123456789");
  if (count == 0 || count + (digits != text) != [decimal length]) {
    FCFail(FCInvalidGraph, @"A BIG_INTEGER is not a decimal integer");
  }
  errno = 0;
  FCToken token = {.kind = digits == text ? FCTokenUnsigned : FCTokenNegative};
  token.natural = digits == text ? strtoull(text, NULL, 10) : (uint64_t)strtoll(text, NULL, 10);
  if (errno != ERANGE) return FCNumberOfToken(token);
  return FCRefusal(
      [NSString stringWithFormat:@"%@ does not fit in 64 bits", FCAbridge(decimal, 60)]);
}

@implementation FCValueReader

@synthesize limits = _limits, graph = _graph, step = _step;

- (instancetype)initWithLimits:(FCLimits)limits {
  if ((self = [super init])) _limits = limits;
  return self;
}

- (void)dealloc {
  for (NSUInteger i = 0; i < FCNameCacheSize; i++) [_names[i] release];
  [_references release];
  [_shared release];
  [super dealloc];
}

- (FCMessageReader *)input {
  return &_input;
}

- (void)begin:(NSData *)bytes {
  _input = FCReaderOfData(bytes);
  _graph = nil;
  _step = FCNoStep;
}

- (NSArray *)finish {
  [_shared release];
  _shared = nil;
  NSArray *references = [_references autorelease];
  _references = nil;
  return references;
}

- (FCName *)readName:(const char *)what {
  FCMessageReader start = _input;
  FCToken token = FCReadKind(&_input, FCTokenString, what);
  if (token.length > FCLongestCachedName) return [FCName nameWithText:FCReadString(&start, what)];
  uint32_t hash = 0;
  for (NSUInteger i = 0; i < token.length; i++) hash = hash * 31 + token.bytes[i];
  FCName **cached = &_names[hash % FCNameCacheSize];
  NSData *known = *cached ? (*cached)->_utf8 : nil;
  if (token.length > 0 && [known length] == token.length &&
      memcmp([known bytes], token.bytes, token.length) == 0) {
    return *cached;
  }
  FCName *name = [FCName nameWithText:FCReadString(&start, what)];
  name->_utf8 = [[NSData alloc] initWithBytes:token.bytes length:token.length];
  [*cached autorelease];  // The step being read may not hold it yet.
  return *cached = [name retain];
}

- (uint64_t)readId:(const char *)what {
  return FCReadNatural(&_input, 1, FCIdLimit - 1, what);
}

- (id)readValue {
  return [self readValueAt:0];
}

/** The tag of the next value, which stays unread; or FCTagRefused if it has none. */
- (FCTag)peekTag {
  FCMessageReader ahead = _input;
  FCToken token = FCReadToken(&ahead);
  if (token.kind != FCTokenArray || token.length == 0) return FCTagRefused;
  return (FCTag)FCReadNatural(&ahead, 0, FCTagDeclared, "a value's tag");
}

- (id)readArgument {
  if ([self peekTag] != FCTagDeclared) return [self readValueAt:0];
  NSUInteger length = FCReadToken(&_input).length;
  FCReadToken(&_input);
  FCExpectLength(length, 2, NSUIntegerMax, "a DECLARED");
  if (length % 2) FCFail(FCInvalidGraph, @"A DECLARED has a class without a type");
  FCValue *declared = [FCValue valueWithTag:FCTagDeclared];
  [declared add:[self readValueAt:0]];
  for (NSUInteger i = 2; i < length; i++) [declared add:[self readName:"a class or a type"]];
  return declared;
}

- (FCPacked *)readPacked {
  FCMessageReader ahead = _input;
  FCTag tag = [self peekTag];
  if (FCReadToken(&ahead).kind == FCTokenBinary) return [self readPackedAs:'C'];
  if (tag < FCTagInt32s || tag > FCTagFloat64s) return nil;
  FCExpectLength(FCReadToken(&_input).length, 2, 2, "a tagged value");
  FCReadToken(&_input);
  return [self readPackedAs:FCEncodingOfPackedTag(tag)];
}

- (FCPacked *)readPackedAs:(char)encoding {
  FCToken token = FCReadKind(&_input, FCTokenBinary, "bytes");
  FCPacked *packed = [FCPacked packedWithEncoding:encoding
                                             data:[NSData dataWithBytes:token.bytes
                                                                 length:token.length]];
  if (token.length % packed.width)
    FCFail(FCInvalidGraph, @"Packed bytes end in the middle of a unit");
  return packed;
}

/** A mention without a value is the latest one that had a value, whether or not that one runs. */
- (FCValue *)readShared:(NSUInteger)count at:(NSUInteger)depth {
  if (_step == FCNoStep || ![_graph allowsShared])
    FCFail(FCInvalidGraph, @"A SHARED is only allowed in the steps of a RUN, or in a LAMBDA");
  FCExpectLength(count, 1, 2, "a SHARED");
  if (!_shared) _shared = [NSMutableArray new];
  NSUInteger number = (NSUInteger)FCReadNatural(&_input, 0, [_shared count],
                                                "a shared value's number, counted in order");
  id earlier =
      number < [_shared count] ? [[[_shared objectAtIndex:number] retain] autorelease] : nil;
  if (earlier == [NSNull null]) FCFail(FCInvalidGraph, @"A SHARED contains itself");
  if (count == 1 && !earlier)
    FCFail(FCInvalidGraph, @"A SHARED has no value when it first appears");
  FCValue *known = earlier;
  if (known && known->_step != [_graph openLambda]) {
    // A function may use a buffer of the steps around it, as it stands.
    BOOL isAround = known->_step == FCNoStep || _graph.steps[known->_step].partner == NSNotFound;
    if (count > 1 || !isAround || FCTagged(known->_items[0]))
      FCFail(FCInvalidGraph, @"A SHARED lies across the edge of a LAMBDA");
  }
  if (count == 1) return known;

  [_shared setObject:[NSNull null] atIndexedSubscript:number];
  FCTag tag = [self peekTag];
  id value = tag == FCTagList || tag == FCTagMap ? [self readValueAt:depth] : [self readPacked];
  if (!value) FCFail(FCInvalidGraph, @"A SHARED holds bytes, packed numbers, a LIST or a MAP");
  FCValue *shared = [FCValue valueWithTag:FCTagShared];
  [shared add:value];
  shared->_number = number;
  shared->_step = [_graph openLambda];
  shared->_depth = FCTagged(value) ? FCTagged(value)->_depth : 0;
  [_shared replaceObjectAtIndex:number withObject:shared];
  return shared;
}

- (id)readValueAt:(NSUInteger)depth {
  FCToken token = FCReadToken(&_input);
  switch (token.kind) {
    case FCTokenNil: return nil;
    case FCTokenBoolean: return FCBoolean(token.natural != 0);
    case FCTokenUnsigned:
    case FCTokenNegative:
    case FCTokenFloat: return FCNumberOfToken(token);
    case FCTokenString: {
      NSString *string = FCStringFromUTF8(token.bytes, token.length);
      if (!string) FCFail(FCInvalidGraph, @"A string is not valid UTF-8");
      return string;
    }
    case FCTokenBinary: return [NSData dataWithBytes:token.bytes length:token.length];
    case FCTokenArray: break;
    case FCTokenMap:
    case FCTokenExtension:
      FCFail(FCInvalidGraph, @"The protocol has no MessagePack maps or extensions");
  }
  FCExpectLength(token.length, 1, NSUIntegerMax, "a tagged value");
  FCTag tag = (FCTag)FCReadNatural(&_input, 0, FCTagShared, "a value's tag");
  if (tag == FCTagShared) return [self readShared:token.length - 1 at:depth];
  if (tag == FCTagList || tag == FCTagMap || tag == FCTagCast) {
    return [self readContainer:tag count:token.length - 1 at:depth + 1];
  }
  if (tag >= FCTagHandle) return [self readReference:tag count:token.length - 1];
  FCExpectLength(token.length, 2, 2, "a tagged value");
  return [self readLeaf:tag];
}

- (FCValue *)readContainer:(FCTag)tag count:(NSUInteger)count at:(NSUInteger)depth {
  FCCheckDepth(depth, _limits.depth);
  FCValue *value = [FCValue valueWithTag:tag];
  if (tag == FCTagMap && count % 2) FCFail(FCInvalidGraph, @"A MAP has a key without a value");
  if (tag == FCTagCast) {
    FCExpectLength(count--, 2, 2, "a CAST");
    value->_name = [[self readName:"a type"] retain];
  }
  for (NSUInteger i = 0; i < count; i++) {
    // Keys repeat, as names do.
    FCMessageReader ahead = _input;
    BOOL isName = tag == FCTagMap && i % 2 == 0 && FCReadToken(&ahead).kind == FCTokenString;
    [value add:isName ? [self readName:"a key"]->_text : [self readValueAt:depth]];
  }
  // A SHARED that is mentioned again brings its own depth.
  if (value->_depth > _limits.depth) FCCheckDepth(value->_depth, _limits.depth);
  return value;
}

- (FCToken)readBinaryInUnitsOf:(NSUInteger)width {
  FCToken token = FCReadKind(&_input, FCTokenBinary, "bytes");
  if (token.length % width) FCFail(FCInvalidGraph, @"Packed bytes end in the middle of a unit");
  return token;
}

- (id)readLeaf:(FCTag)tag {
  switch (tag) {
    case FCTagLong: {
      FCToken token = FCReadToken(&_input);
      if (token.kind == FCTokenFloat || (token.kind == FCTokenUnsigned && token.integer < 0)) {
        FCFail(FCInvalidGraph, @"A LONG is not a signed 64-bit integer");
      }
      return FCNumberOfToken(token);
    }
    case FCTagBigInteger: return FCBigInteger(FCReadString(&_input, "a decimal integer"));
    case FCTagDouble: {
      FCToken token = [self readBinaryInUnitsOf:1];
      FCExpectLength(token.length, 8, 8, "a DOUBLE");
      double real;
      memcpy(&real, token.bytes, sizeof real);
      return [NSNumber numberWithDouble:real];
    }
    case FCTagUTF16: {
      FCToken token = [self readBinaryInUnitsOf:2];
      id string = FCStringFromUTF16(token.bytes, token.length);
      return string ?: FCRefusal(@"This platform's NSString cannot hold an unpaired surrogate");
    }
    case FCTagDate: {
      double milliseconds = [FCNumberOfToken(FCReadToken(&_input)) doubleValue];
      if (!isfinite(milliseconds)) return FCRefusal(@"The date is not a finite time");
      NSDate *date = FCDateFromMilliseconds(milliseconds);
      if (milliseconds != round(milliseconds) || FCMillisecondsFromDate(date) == milliseconds)
        return date;
      return FCRefusal(@"NSDate cannot hold a date this distant to the millisecond");
    }
    default: return [[self readPackedAs:FCEncodingOfPackedTag(tag)] object];
  }
}

- (id)readMethodName {
  FCMessageReader ahead = _input;
  FCToken token = FCReadToken(&ahead);
  if (token.kind != FCTokenArray) return FCReadString(&_input, "a method's name");
  FCExpectLength(token.length, 2, 2, "a method's name and signature");
  _input = ahead;
  FCValue *stated = [FCValue valueWithTag:FCTagCast];
  [stated add:FCReadString(&_input, "a method's name")];
  stated->_name = [[self readName:"a signature"] retain];
  return stated;
}

- (FCValue *)readReference:(FCTag)tag count:(NSUInteger)count {
  NSUInteger least = tag == FCTagEmitter ? 0 : tag == FCTagFunction ? 2 : 1;
  FCExpectLength(count, least, tag == FCTagMethods ? NSUIntegerMax : least, "a reference");
  FCValue *value = [FC_CLASS(FCValue) valueWithTag:tag];
  switch (tag) {
    case FCTagSlot:
      if (!_graph) FCFail(FCInvalidGraph, @"A SLOT is only allowed in a graph");
      value->_number = [_graph readSlot:&_input];
      return value;
    case FCTagEmitter:
      if (!_graph || !_graph.isStream)
        FCFail(FCInvalidGraph, @"An EMITTER is only allowed in a STREAM");
      return value;
    case FCTagClass:
    case FCTagExposed: value->_name = [[self readName:"a name"] retain]; return value;
    default: break;
  }
  value->_number = [self readId:tag == FCTagHandle ? "a handle" : "a callback"];
  value->_step = _step;
  // A function's arity only breaks ties between overloads, and Objective-C has none.
  if (tag == FCTagFunction && !FCSkipNil(&_input))
    FCReadNatural(&_input, 0, UINT32_MAX, "an arity");
  while (tag == FCTagMethods && --count) [value add:[self readMethodName]];
  if (!_references) _references = [NSMutableArray new];
  [_references addObject:value];
  return value;
}

@end
