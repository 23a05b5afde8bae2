#import "FCRegisters.h"

#import "FCPlatform.h"

// clang-format off
#define FC_PARAMETERS                                                                            \
  uint64_t w0, uint64_t w1, uint64_t w2, uint64_t w3, uint64_t w4, uint64_t w5, uint64_t w6,     \
  uint64_t w7, uint64_t w8, uint64_t w9, uint64_t w10, uint64_t w11, uint64_t w12, uint64_t w13, \
  uint64_t w14, uint64_t w15, uint64_t w16, uint64_t w17, uint64_t w18, uint64_t w19,            \
  uint64_t w20, uint64_t w21,                                                                    \
  double r0, double r1, double r2, double r3, double r4, double r5, double r6, double r7

#define FC_RUN_BLOCK(block)                                                                      \
  FCRegisters state = {                                                                          \
    .words = {w0, w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15, w16, w17,    \
              w18, w19, w20, w21},                                                               \
    .reals = {r0, r1, r2, r3, r4, r5, r6, r7}};                                                  \
  [(id<FCBlockBody>)FCBlockTarget((void *)block) runWithRegisters:&state]
// clang-format on

typedef struct {
  uint64_t first, second;
} FCTwoWords;

static FCTwoWords FCEnterForWords(FC_PARAMETERS) {
  FC_RUN_BLOCK(w0);
  return (FCTwoWords){state.wordResults[0], state.wordResults[1]};
}

static size_t FCWordsIn(const FCShape *shape) {
  return (shape->size + 7) / 8;
}

static BOOL FCTakeFromStack(FCRegisters *registers, size_t firstWord, const FCShape *shape,
                            void *into) {
  size_t at = firstWord + registers->usedStack;
  registers->usedStack += FCWordsIn(shape);
  if (firstWord + registers->usedStack > FCCapturedWords) return NO;
  if (into) memcpy(into, &registers->words[at], shape->size);
  return YES;
}

#if defined(__aarch64__)

static const size_t FCWordRegisters = 8;

typedef struct {
  double first, second, third, fourth;
} FCFourReals;

static FCFourReals FCEnterForReals(FC_PARAMETERS) {
  FC_RUN_BLOCK(w0);
  const double *reals = state.realResults;
  return (FCFourReals){reals[0], reals[1], reals[2], reals[3]};
}

/** Up to four floats, or four doubles, travel in one register each. */
static BOOL FCIsHomogeneous(const FCShape *shape) {
  if (shape->count == 0 || shape->count > 4) return NO;
  for (size_t i = 0; i < shape->count; i++) {
    if (!shape->leaves[i].isReal || shape->leaves[i].size != shape->leaves[0].size) return NO;
  }
  return YES;
}

FCEntry FCEntryReturning(const FCShape *result) {
  if (FCIsHomogeneous(result)) return (FCEntry)FCEnterForReals;
  // A larger result goes to the address in x8, which C cannot see.
  return result->size <= 16 ? (FCEntry)FCEnterForWords : NULL;
}

void FCBeginArguments(FCRegisters *registers, const FCShape *result) {
  registers->usedWords = 1;
}

BOOL FCTakeArgument(FCRegisters *registers, const FCShape *shape, void *into) {
  if (FCIsHomogeneous(shape)) {
    if (registers->usedReals + shape->count > FCRealRegisters) return NO;
    for (size_t i = 0; i < shape->count; i++) {
      const double *real = &registers->reals[registers->usedReals++];
      if (into) memcpy((char *)into + shape->leaves[i].offset, real, shape->leaves[i].size);
    }
    return YES;
  }
  BOOL byAddress = shape->size > 16;
  size_t at = registers->usedWords;
  registers->usedWords += byAddress ? 1 : FCWordsIn(shape);
  if (registers->usedWords > FCWordRegisters) {
    // Apple packs smaller values on the stack and Linux does not, so only whole words are read.
    return !byAddress && shape->size % 8 == 0 &&
           FCTakeFromStack(registers, FCWordRegisters, shape, into);
  }
  if (into)
    memcpy(into, byAddress ? (void *)registers->words[at] : &registers->words[at], shape->size);
  return YES;
}

void FCSetResult(FCRegisters *registers, const FCShape *shape, const void *bytes) {
  if (!FCIsHomogeneous(shape)) {
    memcpy(registers->wordResults, bytes, 8 * FCWordsIn(shape));
    return;
  }
  for (size_t i = 0; i < shape->count; i++) {
    memcpy(&registers->realResults[i], (const char *)bytes + shape->leaves[i].offset,
           shape->leaves[i].size);
  }
}

#elif defined(__x86_64__)

static const size_t FCWordRegisters = 6;

typedef struct {
  double first, second;
} FCTwoReals;

typedef struct {
  uint64_t word;
  double real;
} FCWordAndReal;

static FCTwoReals FCEnterForReals(FC_PARAMETERS) {
  FC_RUN_BLOCK(w0);
  return (FCTwoReals){state.realResults[0], state.realResults[1]};
}

static FCWordAndReal FCEnterForWordAndReal(FC_PARAMETERS) {
  FC_RUN_BLOCK(w0);
  return (FCWordAndReal){state.wordResults[0], state.realResults[0]};
}

/** The address for a large result comes before the block, and is returned again. */
static uint64_t FCEnterForMemory(FC_PARAMETERS) {
  FC_RUN_BLOCK(w1);
  return w0;
}

/** A small value travels in 8-byte parts, each in an integer register unless it is all floats. */
static BOOL FCPartIsReal(const FCShape *shape, size_t part) {
  for (size_t i = 0; i < shape->count; i++) {
    if (shape->leaves[i].offset / 8 == part && !shape->leaves[i].isReal) return NO;
  }
  return YES;
}

static size_t FCRealPartsIn(const FCShape *shape) {
  size_t count = 0;
  for (size_t part = 0; part < FCWordsIn(shape); part++) count += (size_t)FCPartIsReal(shape, part);
  return count;
}

FCEntry FCEntryReturning(const FCShape *result) {
  if (result->size > 16) return (FCEntry)FCEnterForMemory;
  size_t reals = FCRealPartsIn(result);
  if (reals == 0) return (FCEntry)FCEnterForWords;
  return reals == FCWordsIn(result) ? (FCEntry)FCEnterForReals : (FCEntry)FCEnterForWordAndReal;
}

void FCBeginArguments(FCRegisters *registers, const FCShape *result) {
  registers->usedWords = result->size > 16 ? 2 : 1;
}

BOOL FCTakeArgument(FCRegisters *registers, const FCShape *shape, void *into) {
  if (shape->size > 16 || registers->usedReals + FCRealPartsIn(shape) > FCRealRegisters ||
      registers->usedWords + FCWordsIn(shape) - FCRealPartsIn(shape) > FCWordRegisters) {
    return FCTakeFromStack(registers, FCWordRegisters, shape, into);
  }
  for (size_t part = 0; part < FCWordsIn(shape); part++) {
    const void *from = FCPartIsReal(shape, part) ? (void *)&registers->reals[registers->usedReals++]
                                                 : &registers->words[registers->usedWords++];
    if (into) memcpy((char *)into + 8 * part, from, MIN(shape->size - 8 * part, 8u));
  }
  return YES;
}

void FCSetResult(FCRegisters *registers, const FCShape *shape, const void *bytes) {
  if (shape->size > 16) {
    memcpy((void *)registers->words[0], bytes, shape->size);
    return;
  }
  uint64_t *word = registers->wordResults;
  double *real = registers->realResults;
  for (size_t part = 0; part < FCWordsIn(shape); part++) {
    memcpy(FCPartIsReal(shape, part) ? (void *)real++ : word++, (const char *)bytes + 8 * part, 8);
  }
}

#else
#error "farcall supports x86-64 and arm64"
#endif
