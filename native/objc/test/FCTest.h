#import "../src/wire/FCFailure.h"

void FCRegisterTest(const char *name, void (*body)(void));
void FCCheck(BOOL holds, const char *file, int line, NSString *message);

/** The bytes of a string of hexadecimal digits, which may have spaces in it. */
NSData *FCBytes(NSString *hexadecimal);

#define FC_TEST(name)                                             \
  static void name(void);                                         \
  __attribute__((constructor)) static void name##Register(void) { \
    FCRegisterTest(#name, name);                                  \
  }                                                               \
  static void name(void)

#define FC_EXPECT(...) FCCheck((__VA_ARGS__) != 0, __FILE__, __LINE__, @ #__VA_ARGS__)

#define FC_EXPECT_EQUAL(actual, ...)                                                \
  do {                                                                              \
    id got = (actual), wanted = (__VA_ARGS__);                                      \
    FCCheck(got == wanted || [got isEqual:wanted], __FILE__, __LINE__,              \
            [NSString stringWithFormat:@"%s is %@, not %@", #actual, got, wanted]); \
  } while (0)

#define FC_EXPECT_FAILURE(codeName_, ...)    \
  do {                                       \
    NSString *failureCode = nil;             \
    @try {                                   \
      __VA_ARGS__;                           \
    } @catch (FCFailure * caught) {          \
      failureCode = [caught codeName];       \
    }                                        \
    FC_EXPECT_EQUAL(failureCode, codeName_); \
  } while (0)
