#import "FCTokens.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"

static const NSUInteger FCLongestSpelling = 4096;

FCTokens FCTokensOf(NSString *text) {
  FCTokens tokens = {text, ""};
  if ([text length] > FCLongestSpelling) FCFailToRead(&tokens, @"It is too long");
  NSMutableData *bytes = FCUTF8OfString(text);
  [bytes increaseLengthBy:1];
  if (!bytes || strlen([bytes bytes]) + 1 < [bytes length]) FCFailToRead(&tokens, nil);
  tokens.at = [bytes bytes];
  return tokens;
}

void FCFailToRead(FCTokens *tokens, NSString *reason) {
  FCFail(FCBadArgument, @"Cannot read the type '%@'. %@", FCAbridge(tokens->text, 200),
         reason
             ?: @"Spell it as in source, such as 'NSUInteger', 'NSString *' or "
                @"'void (^)(id, BOOL *)'");
}

char FCPeekMark(FCTokens *tokens) {
  tokens->at += strspn(tokens->at, " \t\r\n");
  return *tokens->at;
}

BOOL FCAcceptMark(FCTokens *tokens, const char *mark) {
  if (!FCPeekMark(tokens) || strncmp(tokens->at, mark, strlen(mark)) != 0) return NO;
  tokens->at += strlen(mark);
  return YES;
}

void FCExpectMark(FCTokens *tokens, const char *mark) {
  if (!FCAcceptMark(tokens, mark)) FCFailToRead(tokens, nil);
}

NSString *FCTextSince(FCTokens *tokens, const char *start) {
  return [FCStringFromUTF8(start, (NSUInteger)(tokens->at - start))
      stringByTrimmingCharactersInSet:[NSCharacterSet whitespaceAndNewlineCharacterSet]];
}

static BOOL FCIsLetter(char mark) {
  return (mark & 0x80) || isalnum(mark) || mark == '_' || mark == '$';
}

NSString *FCAcceptWord(FCTokens *tokens) {
  if (!FCIsLetter(FCPeekMark(tokens))) return nil;
  const char *start = tokens->at;
  // A Swift class has its module's name and a dot before its own.
  while (FCIsLetter(*tokens->at) || (*tokens->at == '.' && FCIsLetter(tokens->at[1]))) tokens->at++;
  return FCTextSince(tokens, start);
}

NSString *FCAcceptWordAmong(FCTokens *tokens, const char *words) {
  const char *start = tokens->at;
  NSString *word = FCAcceptWord(tokens);
  if (word && strstr(words, [[NSString stringWithFormat:@" %@ ", word] UTF8String])) return word;
  tokens->at = start;
  return nil;
}

NSString *FCReadBracketed(FCTokens *tokens) {
  FCPeekMark(tokens);
  const char *start = tokens->at;
  int depth = 0;
  do {
    char mark = *tokens->at;
    if (!mark) FCFailToRead(tokens, nil);
    depth += (strchr("([{<", mark) != NULL) - (strchr(")]}>", mark) != NULL);
    tokens->at++;
  } while (depth > 0);
  return FCTextSince(tokens, start);
}
