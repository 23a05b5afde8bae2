#import "FCType.h"

#import "FCKnownTypes.h"
#import "FCRepetition.h"
#import "FCSignature.h"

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

/**
 * A copy that ends where the bracket before `at` is closed, and has that bracket before it. Reading
 * a malformed type any further would read the same text again at every level of nesting.
 */
static const char *FCEnclosed(const char *at) {
  NSMutableData *copy = [NSMutableData dataWithBytes:at - 1
                                              length:(NSUInteger)(FCPastClosing(at) - at + 1)];
  [copy increaseLengthBy:1];
  return (const char *)[copy bytes] + 1;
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

/** A type whose name and encodings are not retained until it is finished. */
+ (instancetype)draftWithCode:(char)code {
  __auto_type row = FCSimpleTypes;
  while (row->code && row->code != code) row++;
  FCType *type = [[self new] autorelease];
  type->_kind = row->kind;
  type->_size = row->size;
  type->_alignment = MAX(row->size, 1u);
  type->_name = row->name;
  type->_plainEncoding = [NSString stringWithFormat:@"%c", row->code ?: '?'];
  return type;
}

- (instancetype)finishWithEncoding:(NSString *)encoding {
  _encoding = [encoding retain];
  [_name retain];
  [_plainEncoding retain];
  return self;
}

+ (instancetype)pointerTo:(FCType *)inner isConst:(BOOL)isConst {
  FCType *type = [self draftWithCode:'^'];
  type->_isConst = isConst;
  [type pointTo:inner];
  return [type finishWithEncoding:[@"^" stringByAppendingString:inner->_encoding]];
}

+ (instancetype)arrayOf:(FCType *)element length:(NSUInteger)length {
  FCType *type = [self draftWithCode:'['];
  [type repeat:element times:length];
  return [type finishWithEncoding:[NSString stringWithFormat:@"[%lu%@]", (unsigned long)length,
                                                             element->_encoding]];
}

+ (instancetype)structTagged:(NSString *)tag fields:(NSArray *)fields names:(NSArray *)names {
  FCType *type = [self draftWithCode:'{'];
  if (tag) type->_name = [@"struct " stringByAppendingString:tag];
  [type layOutStruct:fields names:names];
  type->_crossesAsMap = type->_fieldNames != nil;
  NSMutableString *body = [NSMutableString string];
  for (FCType *field in type->_fields) [body appendString:field->_encoding];
  return [type finishWithEncoding:[NSString stringWithFormat:@"{%@=%@}", tag ?: @"?", body]];
}

+ (instancetype)functionWithSignature:(FCSignature *)signature {
  FCType *type = [self draftWithCode:0];
  type->_name = @"a function";
  type->_signature = [signature retain];
  return [type finishWithEncoding:@"?"];
}

+ (instancetype)blockWithSignature:(FCSignature *)signature {
  FCType *type = [self typeWithEncoding:"@?"];
  type->_signature = [signature retain];
  return type;
}

+ (instancetype)comparisonResult {
  FCType *type = [self typeWithEncoding:@encode(NSComparisonResult)];
  type->_isOrder = YES;
  return type;
}

+ (instancetype)readFrom:(const char **)cursor {
  size_t qualifiers = strspn(*cursor, FCQualifiers);
  const char *start = *cursor + qualifiers;
  FCType *type = [self draftWithCode:*start];
  type->_isConst = memchr(*cursor, 'r', qualifiers) != NULL;
  const char *end = *start ? [type readDetailsOf:*start from:start + 1] : start;
  *cursor = end + strspn(end, "+-0123456789");
  return [type finishWithEncoding:FCTextBetween(start, end)];
}

- (void)dealloc {
  [_name release];
  [_plainEncoding release];
  [_encoding release];
  [_className release];
  [_protocolName release];
  [_coreName release];
  [_inner release];
  [_fields release];
  [_fieldNames release];
  [_signature release];
  [super dealloc];
}

- (void)rename:(NSString *)name {
  [_name autorelease];
  _name = [name copy];
}

- (FCType *)decayed {
  if (!FCIsArray(self)) return self;
  FCType *pointer = [FCType pointerTo:_inner isConst:_isConst || _inner->_isConst];
  pointer->_length = _length;
  return pointer;
}

/** Reads what follows the type's first character, and returns where the type ends. */
- (const char *)readDetailsOf:(char)code from:(const char *)at {
  switch (code) {
    case '@': return [self readObject:at];
    case '^': return [self readPointer:at];
    case '{': [self readStruct:FCEnclosed(at)]; return FCPastClosing(at);
    case '[': [self readArray:FCEnclosed(at)]; return FCPastClosing(at);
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
    if (at[1] != '<') return at + 1;
    _signature = [[FCSignature signatureOfBlockEncoding:FCEnclosed(at + 2)] retain];
    return FCPastClosing(at + 2);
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
  FCType *inner = [FCType readFrom:&at];
  // The const of `const char **` is not about what the outer pointer points to.
  if (inner->_kind == FCKindCString || inner->_kind == FCKindPointer)
    _isConst = NO;
  else
    _isConst |= inner->_isConst;
  [self pointTo:inner];
  return at;
}

- (void)pointTo:(FCType *)inner {
  _plainEncoding = @"^v";
  BOOL isOpaque = inner->_kind == FCKindUnsupported && [inner->_name hasPrefix:@"struct "];
  NSString *core = isOpaque ? FCBareTag([inner->_name substringFromIndex:7]) : nil;
  if (core && FCIsCoreType(core)) {
    _kind = FCKindObject;
    _coreName = [core retain];
    _className = [FCClassOfCoreType(core) retain];
    _name = [core stringByAppendingString:@"Ref"];
    return;
  }
  _inner = [inner retain];
  _name = [inner->_encoding isEqualToString:@"?"]
              ? @"a function pointer"
              : [inner->_name stringByAppendingString:[inner->_name hasSuffix:@"*"] ? @"*" : @" *"];
}

- (void)readStruct:(const char *)at {
  const FCKnownStruct *known = FCFindStruct(at - 1);
  const char *body = at + strcspn(at, "=}");
  NSString *tag = FCTextBetween(at, body);
  if (![tag isEqualToString:@"?"]) _name = [@"struct " stringByAppendingString:tag];
  NSMutableArray *fields = [NSMutableArray array], *names = [NSMutableArray array];
  size_t size = 0;
  for (at = body + (*body == '='); *at && *at != '}';) {
    NSString *name = FCReadQuoted(&at);  // An instance variable's encoding names the fields.
    if ([name length]) [names addObject:name];
    FCType *field = [FCType readFrom:&at];
    [fields addObject:field];
    size += field->_size;
    // An encoding may come from a client, and a short one can describe a great deal.
    if (field->_size == 0 || size > FCLargestStruct) break;
  }
  [self layOutStruct:*at ? fields : nil
               names:known ? [known->fields componentsSeparatedByString:@" "] : names];
  if (!known || !_fieldNames || !known->crossesAsMap) return;
  _crossesAsMap = YES;
  _name = known->name;
}

- (void)layOutStruct:(NSArray *)fields names:(NSArray *)names {
  [self layOut:fields];
  if (_fields && [names count] == [_fields count]) _fieldNames = [names copy];
  _plainEncoding = [NSString stringWithFormat:@"{?=%@}", _plainEncoding];
}

- (void)readArray:(const char *)at {
  char *rest;
  unsigned long count = strtoul(at, &rest, 10);
  [self repeat:[FCType typeWithEncoding:rest] times:count];
}

- (void)repeat:(FCType *)element times:(NSUInteger)count {
  _inner = [element retain];
  _length = count;
  _name = [NSString stringWithFormat:@"%@[%lu]", element->_name, (unsigned long)count];
  BOOL fits = element->_size > 0 && count <= FCLargestStruct / element->_size;
  [self layOut:fits ? [FCRepetition repetitionOf:element times:count] : nil];
}

/** An array's plain encoding lists its elements: GNUstep would take the array for a pointer. */
- (void)layOut:(NSArray *)fields {
  NSMutableString *plain = [NSMutableString string];
  BOOL isPlainData = [fields count] > 0;
  for (FCType *field in fields) {
    isPlainData &= FCIsPlainData(field);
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
