#import "FCType.h"

static const struct {
  char code;
  FCKind kind;
  size_t size;
  NSString *name;
} FCSimpleTypes[] = {
    {'v', FCKindVoid, 0, @"void"},
    {'B', FCKindBool, 1, @"BOOL"},
    {'c', FCKindSigned, 1, @"char"},
    {'s', FCKindSigned, 2, @"short"},
    {'i', FCKindSigned, 4, @"int"},
    {'l', FCKindSigned, 4, @"int"},  // Compilers encode a 64-bit long as q.
    {'q', FCKindSigned, 8, @"NSInteger"},
    {'C', FCKindUnsigned, 1, @"unsigned char"},
    {'S', FCKindUnsigned, 2, @"unsigned short"},
    {'I', FCKindUnsigned, 4, @"unsigned int"},
    {'L', FCKindUnsigned, 4, @"unsigned int"},
    {'Q', FCKindUnsigned, 8, @"NSUInteger"},
    {'f', FCKindReal, 4, @"float"},
    {'d', FCKindReal, 8, @"double"},
    {'@', FCKindObject, 8, @"id"},
    {'#', FCKindClass, 8, @"Class"},
    {':', FCKindSelector, 8, @"SEL"},
    {'*', FCKindCString, 8, @"char *"},
    {'^', FCKindPointer, 8, @"void *"},
    {'{', FCKindStruct, 0, @"struct"},
    {'[', FCKindArray, 0, @"array"},
    {'(', FCKindUnsupported, 0, @"a union"},
    {'b', FCKindUnsupported, 0, @"a bit field"},
    {'D', FCKindUnsupported, 0, @"long double"},
    {'t', FCKindUnsupported, 0, @"__int128"},
    {'T', FCKindUnsupported, 0, @"unsigned __int128"},
    {'j', FCKindUnsupported, 0, @"a complex number"},
    {'!', FCKindUnsupported, 0, @"a vector"},
    {0, FCKindUnsupported, 0, @"a type with no encoding"},
};

static const struct {
  NSString *tag, *name, *first, *second;
} FCNamedStructs[] = {
    {@"_NSRange", @"NSRange", @"location", @"length"},
    {@"_NSPoint", @"NSPoint", @"x", @"y"},
    {@"CGPoint", @"CGPoint", @"x", @"y"},
    {@"_NSSize", @"NSSize", @"width", @"height"},
    {@"CGSize", @"CGSize", @"width", @"height"},
    {@"_NSRect", @"NSRect", @"origin", @"size"},
    {@"CGRect", @"CGRect", @"origin", @"size"},
};

/** const, in, inout, out, bycopy, byref, oneway and atomic. */
static const char FCQualifiers[] = "rnNoORVA";

/** GNUstep declares a block as a pointer to this struct when its compiler has no blocks. */
static const char FCBlockStruct[] = "{?=^vii^?}";

/** Arguments are laid out on the stack, so their size needs a bound. */
static const size_t FCLargestStruct = 4096;

static NSString *FCTextBetween(const char *start, const char *end) {
  return [[[NSString alloc] initWithBytes:start
                                   length:(NSUInteger)(end - start)
                                 encoding:NSUTF8StringEncoding] autorelease]
             ?: @"";
}

/** The position after the bracket that closes the one before `at`. */
static const char *FCPastClosing(const char *at) {
  for (int depth = 1; *at && depth > 0; at++) {
    if (strchr("{[(<", *at)) depth++;
    if (strchr("}])>", *at)) depth--;
  }
  return at;
}

static NSString *FCReadQuoted(const char **cursor) {
  const char *start = *cursor + 1, *end = **cursor == '"' ? strchr(start, '"') : NULL;
  if (!end) return nil;
  *cursor = end + 1;
  return FCTextBetween(start, end);
}

@implementation FCType

+ (instancetype)typeWithEncoding:(const char *)encoding {
  return [self readFrom:&encoding];
}

+ (instancetype)blockNamed:(NSString *)name signature:(FCSignature *)signature {
  FCType *type = [self typeWithEncoding:"@?"];
  type->_signature = [(id)signature retain];
  [type->_name release];
  type->_name = [name copy];
  return type;
}

+ (instancetype)comparisonResult {
  FCType *type = [self typeWithEncoding:@encode(NSComparisonResult)];
  type->_isOrder = YES;
  return type;
}

+ (instancetype)readFrom:(const char **)cursor {
  FCType *type = [[self new] autorelease];
  size_t qualifiers = strspn(*cursor, FCQualifiers);
  type->_isConst = memchr(*cursor, 'r', qualifiers) != NULL;
  const char *start = *cursor + qualifiers;
  __auto_type row = FCSimpleTypes;
  while (row->code && row->code != *start) row++;
  type->_kind = row->kind;
  type->_size = row->size;
  type->_alignment = MAX(row->size, 1u);
  type->_name = row->name;
  type->_plainEncoding = [NSString stringWithFormat:@"%c", row->code ?: '?'];
  const char *end = *start ? [type readDetailsOf:*start from:start + 1] : start;
  type->_encoding = [FCTextBetween(start, end) retain];
  [type->_name retain];
  [type->_plainEncoding retain];
  *cursor = end + strspn(end, "+-0123456789");
  return type;
}

- (void)dealloc {
  [_name release];
  [_plainEncoding release];
  [_encoding release];
  [_className release];
  [_protocolName release];
  [_inner release];
  [_fields release];
  [_fieldNames release];
  [(id)_signature release];
  [super dealloc];
}

/** Reads what follows the type's first character, and returns where the type ends. */
- (const char *)readDetailsOf:(char)code from:(const char *)at {
  switch (code) {
    case '@': return [self readObject:at];
    case '^': return [self readPointer:at];
    case '{': [self readStruct:at]; return FCPastClosing(at);
    case '[': [self readArray:at]; return FCPastClosing(at);
    case '(': return FCPastClosing(at);
    case '!': return *at ? FCPastClosing(at + 1) : at;
    case 'j': return *at ? at + 1 : at;
    case '*': _name = _isConst ? @"const char *" : _name; return at;
    default: return at;
  }
}

- (void)becomeBlock {
  _kind = FCKindBlock;
  _name = @"block";
  _plainEncoding = @"^v";
}

- (const char *)readObject:(const char *)at {
  if (*at == '?') {
    [self becomeBlock];
    return at[1] == '<' ? FCPastClosing(at + 2) : at + 1;
  }
  NSArray *names = [FCReadQuoted(&at)
      componentsSeparatedByCharactersInSet:[NSCharacterSet
                                               characterSetWithCharactersInString:@"<>"]];
  if ([names count] > 1) _protocolName = [[names objectAtIndex:1] copy];
  if ([[names firstObject] length] > 0) {
    _className = [[names firstObject] copy];
    _name = [_className stringByAppendingString:@" *"];
  }
  return at;
}

- (const char *)readPointer:(const char *)at {
  if (strncmp(at, FCBlockStruct, strlen(FCBlockStruct)) == 0) {
    [self becomeBlock];
    return at + strlen(FCBlockStruct);
  }
  BOOL isFunction = *at == '?';
  _inner = [[FCType readFrom:&at] retain];
  _isConst |= _inner->_isConst;
  _name = isFunction ? @"a function pointer"
                     : [_inner->_name
                           stringByAppendingString:[_inner->_name hasSuffix:@"*"] ? @"*" : @" *"];
  _plainEncoding = @"^v";
  return at;
}

- (void)readStruct:(const char *)at {
  const char *body = at + strcspn(at, "=}");
  NSString *tag = FCTextBetween(at, body);
  if (![tag isEqualToString:@"?"]) _name = [@"struct " stringByAppendingString:tag];
  NSMutableArray *fields = [NSMutableArray array];
  size_t size = 0;
  for (at = body + (*body == '='); *at && *at != '}';) {
    FCReadQuoted(&at);  // An instance variable's encoding names the fields.
    FCType *field = [FCType readFrom:&at];
    [fields addObject:field];
    size += field->_size;
    // An encoding may come from a client, and a short one can describe a great deal.
    if (field->_size == 0 || size > FCLargestStruct) break;
  }
  [self layOut:*at ? fields : nil];
  for (size_t i = 0; i < sizeof FCNamedStructs / sizeof *FCNamedStructs; i++) {
    if (![tag isEqualToString:FCNamedStructs[i].tag] || [_fields count] != 2) continue;
    _name = FCNamedStructs[i].name;
    _fieldNames = [@[ FCNamedStructs[i].first, FCNamedStructs[i].second ] retain];
  }
  _plainEncoding = [NSString stringWithFormat:@"{?=%@}", _plainEncoding];
}

- (void)readArray:(const char *)at {
  char *rest;
  unsigned long count = strtoul(at, &rest, 10);
  FCType *element = [FCType typeWithEncoding:rest];
  _name = [NSString stringWithFormat:@"%@[%lu]", element->_name, count];
  NSMutableArray *elements = [NSMutableArray array];
  BOOL fits = element->_size > 0 && count <= FCLargestStruct / element->_size;
  while (fits && [elements count] < count) [elements addObject:element];
  [self layOut:elements];
}

/** An array's plain encoding lists its elements: GNUstep would take the array for a pointer. */
- (void)layOut:(NSArray *)fields {
  NSMutableString *plain = [NSMutableString string];
  BOOL isPlainData = [fields count] > 0;
  for (FCType *field in fields) {
    isPlainData &= field->_kind <= FCKindUnsigned ||
                   (field->_kind >= FCKindReal && field->_kind <= FCKindArray);
    _alignment = MAX(_alignment, field->_alignment);
    _size = FCAlign(_size, field) + field->_size;
    if (isPlainData && _size <= FCLargestStruct) [plain appendString:field->_plainEncoding];
  }
  _size = FCAlign(_size, self);
  if (isPlainData && _size <= FCLargestStruct) {
    _fields = [fields copy];
    _plainEncoding = plain;
  } else {
    _kind = FCKindUnsupported;
    _size = 0;
  }
}

- (FCType *)asBoolIfEncodedAs:(char)boolEncoding {
  if (_kind == FCKindBool || _size != 1 || [_plainEncoding characterAtIndex:0] != boolEncoding)
    return self;
  FCType *type = [FCType typeWithEncoding:"B"];
  type->_inner = [self retain];
  [type->_plainEncoding release];
  type->_plainEncoding = [_plainEncoding retain];
  return type;
}

@end
