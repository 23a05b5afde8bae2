#import "FCDeclaration.h"

#import "../../wire/FCFailure.h"
#import "../types/FCClasses.h"
#import "../types/FCKnownTypes.h"
#import "FCTokens.h"

#define FC_TRANSFERS " CF_RETURNS_RETAINED NS_RETURNS_RETAINED CF_CONSUMED NS_RELEASES_ARGUMENT "
#define FC_BORROWS " CF_RETURNS_NOT_RETAINED NS_RETURNS_NOT_RETAINED "
#define FC_QUALIFIERS                                                                          \
  " const volatile restrict __restrict extern nullable nonnull null_unspecified _Nullable "    \
  "_Nullable_result _Nonnull _Null_unspecified __nullable __nonnull __kindof __strong __weak " \
  "__autoreleasing __unsafe_unretained NS_NOESCAPE CF_NOESCAPE" FC_TRANSFERS FC_BORROWS

/** An encoding is read by recursion, with no check of the stack. */
static const NSUInteger FCLongestEncoding = 1024;

/** Each level of a type holds the whole of its name and encoding again. */
static const NSUInteger FCMostLevels = 16;

typedef struct {
  FCTokens tokens;
  FCDialect dialect;
  BOOL isSettled;
  NSUInteger openStructs;
} FCParser;

/** A declaration as far as it has been read. */
typedef struct {
  FCType *type;
  NSString *name;
  /** The first word while `type` is not yet known: its meaning depends on whether a star follows.
   */
  NSString *word;
  BOOL isConst, isPlainChar;
  /** How many stars, brackets and parameter lists it has. */
  NSUInteger levels;
  FCOwnership ownership;
} FCDraft;

static FCDraft FCReadDeclaration(FCParser *parser, BOOL isOutermost);
static FCDraft FCReadSpecifiers(FCParser *parser);
static void FCReadDeclarator(FCParser *parser, FCDraft *draft);

static FCType *FCTypeEncodedAs(NSString *encoding) {
  return [FCType typeWithEncoding:[encoding UTF8String]];
}

static void FCCountLevel(FCParser *parser, NSUInteger *levels) {
  if (++*levels > FCMostLevels) FCFailToRead(&parser->tokens, @"It is nested too deeply");
}

static void FCReadQualifiers(FCParser *parser, FCDraft *draft) {
  for (NSString *word; (word = FCAcceptWordAmong(&parser->tokens, FC_QUALIFIERS));) {
    draft->isConst |= [word isEqualToString:@"const"];
    if (draft->type && [word hasSuffix:@"onnull"]) draft->type->_isNonnull = YES;
    if (strstr(FC_TRANSFERS, [word UTF8String])) draft->ownership = FCOwnershipTransferred;
    if (strstr(FC_BORROWS, [word UTF8String])) draft->ownership = FCOwnershipBorrowed;
  }
}

/** Reads a type that C spells with keywords, such as `unsigned long long`. Nil if none comes. */
static FCType *FCReadArithmetic(FCParser *parser, FCDraft *draft) {
  NSMutableSet *words = [NSMutableSet set];
  const char *keywords = " signed unsigned char short int long double ";
  for (NSString *word; (word = FCAcceptWordAmong(&parser->tokens, keywords));)
    [words addObject:word];
  if ([words count] == 0) return nil;
  BOOL isLong = [words containsObject:@"long"], isChar = [words containsObject:@"char"];
  if ([words containsObject:@"double"]) return [FCType typeWithEncoding:isLong ? "D" : "d"];
  if ((draft->isPlainChar = isChar && [words count] == 1))
    return [FCType typeWithEncoding:@encode(char)];
  NSString *code = isChar ? @"c" : [words containsObject:@"short"] ? @"s" : isLong ? @"q" : @"i";
  return FCTypeEncodedAs([words containsObject:@"unsigned"] ? [code uppercaseString] : code);
}

/** Reads what follows `struct`: a tag, fields in braces, or both. */
static FCType *FCReadStruct(FCParser *parser) {
  FCTokens *tokens = &parser->tokens;
  NSString *tag = FCAcceptWord(tokens);
  if (!FCAcceptMark(tokens, "{")) {
    if (!tag) FCFailToRead(tokens, nil);
    const char *known = FCEncodingOfTypedef(FCBareTag(tag));
    if (known && *known == '{') return [FCType typeWithEncoding:known];
    parser->isSettled = NO;
    return [FCType structTagged:tag fields:nil names:nil];
  }
  NSMutableArray *fields = [NSMutableArray array], *names = [NSMutableArray array];
  FCCountLevel(parser, &parser->openStructs);
  while (!FCAcceptMark(tokens, "}")) {
    FCDraft base = FCReadSpecifiers(parser);
    do {
      FCDraft field = base;
      FCReadDeclarator(parser, &field);
      if (FCPeekMark(tokens) == ':') FCFailToRead(tokens, @"A bit field cannot be checked");
      if (!field.type || !field.name || [names containsObject:field.name])
        FCFailToRead(tokens, @"Each field needs a known type, and a name of its own");
      [fields addObject:field.type];
      [names addObject:field.name];
    } while (FCAcceptMark(tokens, ","));
    FCExpectMark(tokens, ";");
  }
  parser->openStructs--;
  return [FCType structTagged:tag fields:fields names:names];
}

/** Reads the angle brackets after a name, if there are any, and returns the first name in them. */
static NSString *FCReadAngles(FCParser *parser) {
  if (FCPeekMark(&parser->tokens) != '<') return nil;
  FCTokens inside = {parser->tokens.text, parser->tokens.at + 1};
  FCReadBracketed(&parser->tokens);
  return FCAcceptWord(&inside);
}

/** The type with that name, or nil for a class and for a word that is not known. */
static FCType *FCTypeNamed(FCParser *parser, NSString *word) {
  NSString *protocol = FCReadAngles(parser);
  NSString *block = [@{
    @"NSComparator" : @"NSComparisonResult (^)(id, id)",
    @"dispatch_block_t" : @"void (^)(void)"
  } objectForKey:word];
  if (block) return [FCDeclaration declarationOf:block dialect:FCDialectC].type;
  if ([word isEqualToString:@"NSComparisonResult"]) return [FCType comparisonResult];
  const char *encoding = FCEncodingOfTypedef(word);
  if (encoding && *encoding == '@' && protocol)
    return FCTypeEncodedAs([NSString stringWithFormat:@"@\"<%@>\"", protocol]);
  if (encoding) {
    FCType *type = [FCType typeWithEncoding:encoding];
    type->_isSize = FCIsSizeTypedef(word);
    return type;
  }
  if ([word length] <= 3 || ![word hasSuffix:@"Ref"] || FCFindClass(word) ||
      objc_getProtocol([word UTF8String]))
    return nil;
  NSString *tag = [word substringToIndex:[word length] - 3];
  FCType *type = [FCType pointerTo:[FCType structTagged:tag fields:nil names:nil] isConst:NO];
  [type rename:word];
  parser->isSettled &= type->_coreName != nil;
  return type;
}

static FCDraft FCReadSpecifiers(FCParser *parser) {
  FCCheckDepth(0, 0);
  FCTokens *tokens = &parser->tokens;
  FCDraft draft = {0};
  FCAcceptWordAmong(tokens, " in out inout oneway ");
  FCReadQualifiers(parser, &draft);
  if (FCAcceptWordAmong(tokens, " enum "))
    FCFailToRead(tokens, @"Give an enum as its integer type");
  if (FCPeekMark(tokens) == '{') {
    NSString *encoding = FCReadBracketed(tokens);
    if ([encoding length] > FCLongestEncoding) FCFailToRead(tokens, @"It is too long");
    draft.type = FCTypeEncodedAs(encoding);
  } else if (FCAcceptWordAmong(tokens, " struct ")) {
    draft.type = FCReadStruct(parser);
  } else if (FCAcceptWordAmong(tokens, " union ")) {
    FCAcceptWord(tokens);
    if (FCPeekMark(tokens) == '{') FCReadBracketed(tokens);
    draft.type = [FCType typeWithEncoding:"(?)"];
  } else if (!(draft.type = FCReadArithmetic(parser, &draft))) {
    NSString *word = FCAcceptWord(tokens);
    if (!word) FCFailToRead(tokens, nil);
    if (!(draft.type = FCTypeNamed(parser, word))) draft.word = word;
  }
  FCReadQualifiers(parser, &draft);
  // A class needs no star, as a cast has always had it.
  if (draft.word && FCPeekMark(tokens) != '*' && FCFindClass(draft.word))
    draft.type = FCTypeEncodedAs([NSString stringWithFormat:@"@\"%@\"", draft.word]);
  return draft;
}

/** An unknown word is more likely an enum than a protocol, and reading it as an object would crash.
 */
static FCType *FCKnownTypeOf(FCParser *parser, const FCDraft *draft) {
  if (draft->type) return draft->type;
  FCFailToRead(&parser->tokens,
               [NSString stringWithFormat:@"%@ is not known. Give an enum or a typedef as the type "
                                          @"that it stands for, and a struct with its fields",
                                          draft->word]);
}

static FCType *FCPointerToDraft(FCParser *parser, const FCDraft *draft) {
  if (draft->isPlainChar) return [FCType typeWithEncoding:draft->isConst ? "r*" : "*"];
  if (draft->type) return [FCType pointerTo:draft->type isConst:draft->isConst];
  if (parser->dialect == FCDialectCast || FCFindClass(draft->word) ||
      [draft->word isEqualToString:@"Protocol"])
    return FCTypeEncodedAs([NSString stringWithFormat:@"@\"%@\"", draft->word]);
  parser->isSettled = NO;
  FCType *type = [FCType pointerTo:[FCType structTagged:draft->word fields:nil names:nil]
                           isConst:draft->isConst];
  [type rename:[draft->word stringByAppendingString:@" *"]];
  return type;
}

/** Reads the parameters that follow an opening parenthesis. */
static FCSignature *FCReadSignature(FCParser *parser, FCType *result) {
  FCTokens *tokens = &parser->tokens;
  NSMutableArray *types = [NSMutableArray array], *names = [NSMutableArray array];
  const char *start = tokens->at;
  FCAcceptWordAmong(tokens, " void ");
  BOOL isVariadic = NO;
  if (!FCAcceptMark(tokens, ")")) {
    tokens->at = start;
    do {
      if ((isVariadic = FCAcceptMark(tokens, "..."))) break;
      FCDraft parameter = FCReadDeclaration(parser, NO);
      [types addObject:parameter.type];
      [names addObject:parameter.name ?: @""];
    } while (FCAcceptMark(tokens, ","));
    FCExpectMark(tokens, ")");
  }
  FCSignature *signature = [FCSignature signatureWithResult:result parameters:types];
  signature->_isVariadic = isVariadic;
  signature->_names = [names copy];
  return signature;
}

static void FCReadSuffixes(FCParser *parser, FCDraft *draft) {
  FCTokens *tokens = &parser->tokens;
  if (FCPeekMark(tokens) != '(' && FCPeekMark(tokens) != '[') return;
  FCCountLevel(parser, &draft->levels);
  if (FCAcceptMark(tokens, "(")) {
    draft->type =
        [FCType functionWithSignature:FCReadSignature(parser, FCKnownTypeOf(parser, draft))];
  } else {
    FCExpectMark(tokens, "[");
    NSString *digits = FCAcceptWord(tokens) ?: @"0";
    char *rest;
    unsigned long length = strtoul([digits UTF8String], &rest, 0);
    if (*rest || length > UINT32_MAX) FCFailToRead(tokens, @"Give an array's length as a number");
    FCExpectMark(tokens, "]");
    FCReadSuffixes(parser, draft);
    draft->type = length == 0 && draft->isPlainChar
                      ? FCPointerToDraft(parser, draft)
                      : [FCType arrayOf:FCKnownTypeOf(parser, draft) length:length];
    draft->type->_isConst = draft->isConst;
    draft->type->_isUnsizedArray = length == 0;
  }
  draft->isPlainChar = NO;
}

static void FCReadDeclarator(FCParser *parser, FCDraft *draft) {
  FCTokens *tokens = &parser->tokens;
  FCReadQualifiers(parser, draft);
  BOOL isBlock = FCAcceptMark(tokens, "^");
  if (isBlock || FCAcceptMark(tokens, "*")) {
    FCCountLevel(parser, &draft->levels);
    if (isBlock && !FCIsFunctionType(FCKnownTypeOf(parser, draft))) FCFailToRead(tokens, nil);
    draft->type = isBlock ? [FCType blockWithSignature:draft->type->_signature]
                          : FCPointerToDraft(parser, draft);
    draft->isConst = draft->isPlainChar = NO;
    return FCReadDeclarator(parser, draft);
  }
  // In `void (^name)(int)`, what follows the first parentheses applies before what is in them.
  FCTokens inside = *tokens;
  BOOL isNested = FCAcceptMark(&inside, "(");
  while (FCAcceptWordAmong(&inside, FC_QUALIFIERS)) continue;
  if (!isNested || (FCPeekMark(&inside) != '*' && FCPeekMark(&inside) != '^')) {
    draft->name = FCAcceptWord(tokens);
    return FCReadSuffixes(parser, draft);
  }
  FCReadBracketed(tokens);
  FCReadSuffixes(parser, draft);
  FCTokens after = *tokens;
  *tokens = inside;
  FCReadDeclarator(parser, draft);
  FCExpectMark(tokens, ")");
  *tokens = after;
}

static FCDraft FCReadDeclaration(FCParser *parser, BOOL isOutermost) {
  const char *start = parser->tokens.at;
  FCDraft draft = FCReadSpecifiers(parser);
  FCReadDeclarator(parser, &draft);
  FCReadQualifiers(parser, &draft);
  if (!draft.type && isOutermost && parser->dialect == FCDialectCast) {
    // GCC's runtime only knows the protocols that some class adopts, so any name may be one.
    draft.type = FCTypeEncodedAs([NSString stringWithFormat:@"@\"<%@>\"", draft.word]);
    parser->isSettled = NO;
  }
  FCType *type = FCKnownTypeOf(parser, &draft);
  NSString *source = type->_kind == FCKindBlock ? FCTextSince(&parser->tokens, start) : nil;
  if (source && [source rangeOfString:@"^"].length) [type rename:source];
  (type->_signature ? type->_signature->_result : type)->_ownership = draft.ownership;
  return draft;
}

@implementation FCDeclaration

@synthesize type = _type, name = _name, isSettled = _isSettled;

+ (instancetype)declarationOf:(NSString *)text dialect:(FCDialect)dialect {
  FCParser parser = {.tokens = FCTokensOf(text), .dialect = dialect, .isSettled = YES};
  FCDraft draft = FCReadDeclaration(&parser, YES);
  FCAcceptMark(&parser.tokens, ";");
  if (FCPeekMark(&parser.tokens)) FCFailToRead(&parser.tokens, nil);
  FCDeclaration *declaration = [[self new] autorelease];
  declaration->_type = [draft.type retain];
  declaration->_name = [draft.name retain];
  declaration->_isSettled = parser.isSettled;
  return declaration;
}

- (void)dealloc {
  [_type release];
  [_name release];
  [super dealloc];
}

@end
