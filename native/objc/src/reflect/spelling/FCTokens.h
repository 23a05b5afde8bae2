// Reads the words and marks of a C declaration.
#import <Foundation/Foundation.h>

typedef struct {
  /** All of it, for messages. */
  NSString *text;
  const char *at;
} FCTokens;

/** Fails with BAD_ARGUMENT if the text is too long, or is not text. */
FCTokens FCTokensOf(NSString *text);

/** Fails with BAD_ARGUMENT. `reason` may be nil. */
void FCFailToRead(FCTokens *tokens, NSString *reason) __attribute__((noreturn));

/** The next character other than a space, which stays unread. */
char FCPeekMark(FCTokens *tokens);

/** Reads `mark` if it comes next. */
BOOL FCAcceptMark(FCTokens *tokens, const char *mark);
void FCExpectMark(FCTokens *tokens, const char *mark);

/** Reads a name or a number. Nil if none comes next. */
NSString *FCAcceptWord(FCTokens *tokens);

/** Reads the next word if it is one of `words`, which each have a space before and after them. */
NSString *FCAcceptWordAmong(FCTokens *tokens, const char *words);

/** Reads from the bracket that comes next to the one that closes it, and returns all of that. */
NSString *FCReadBracketed(FCTokens *tokens);

/** What has been read since `start`. */
NSString *FCTextSince(FCTokens *tokens, const char *start);
