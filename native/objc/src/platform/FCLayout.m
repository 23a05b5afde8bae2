#import "FCLayout.h"

// Apple's arm64 packs small arguments on the stack, and puts every variadic one there. Tests set
// this on Linux, to call code that was compiled for iOS.
#ifndef FC_APPLE_STACK
#ifdef __APPLE__
#define FC_APPLE_STACK 1
#else
#define FC_APPLE_STACK 0
#endif
#endif

/** Some bytes of a value, and where they travel. */
typedef struct {
  /** In the frame or the result, and in FCRegisters or on the stack. */
  size_t from, to, size;
  BOOL isOnStack;
  /** Whether the address of the bytes travels, and not they. */
  BOOL isByAddress;
} FCMove;

struct FCLayout {
  size_t hidden, words, reals, stackBytes, frameBytes;
  /** The size of a result that is written to memory which the caller provides, or 0. */
  size_t largeResult;
  size_t resultCount, count;
  FCMove results[4], moves[];
};

static size_t FCRoundUp(size_t size, size_t unit) {
  return (size + unit - 1) / unit * unit;
}

static FCMove FCMoveToWord(FCLayout *layout, size_t from) {
  return (FCMove){from, offsetof(FCRegisters, words) + 8 * layout->words++, 8, NO, NO};
}

static FCMove FCMoveToReal(FCLayout *layout, size_t from, size_t size) {
  return (FCMove){from, offsetof(FCRegisters, reals) + 8 * layout->reals++, size, NO, NO};
}

static FCMove FCMoveToStack(FCLayout *layout, size_t size, size_t alignment) {
  size_t to = FCRoundUp(layout->stackBytes, alignment);
  layout->stackBytes = to + FCRoundUp(size, alignment);
  return (FCMove){0, to, layout->stackBytes - to, YES, NO};
}

#if defined(__aarch64__)

static const BOOL FCLargeResultShifts = NO;

/** Up to four floats, or four doubles, travel in one register each. */
static BOOL FCIsHomogeneous(const FCShape *shape) {
  if (shape->count == 0 || shape->count > 4) return NO;
  for (size_t i = 0; i < shape->count; i++) {
    if (!shape->leaves[i].isReal || shape->leaves[i].size != shape->leaves[0].size) return NO;
  }
  return YES;
}

static BOOL FCIsLarge(const FCShape *shape) {
  return shape->size > 16 && !FCIsHomogeneous(shape);
}

/** Writes the moves of one value, and returns how many there are. */
static size_t FCPlace(FCLayout *layout, const FCShape *shape, BOOL isVariadic, FCMove *moves) {
  BOOL isReal = FCIsHomogeneous(shape), isLarge = FCIsLarge(shape);
  BOOL avoidsRegisters = FC_APPLE_STACK && isVariadic;
  size_t size = isLarge ? 8 : shape->size, count = isReal ? shape->count : FCRoundUp(size, 8) / 8;
  size_t *used = isReal ? &layout->reals : &layout->words;
  if (*used + count > 8 || avoidsRegisters) {
    *used = 8;
    BOOL isPacked = FC_APPLE_STACK && !isVariadic && (isReal || !shape->isStruct);
    moves[0] = FCMoveToStack(layout, size, isPacked ? shape->leaves[0].size : 8);
    count = 1;
  } else {
    for (size_t i = 0; i < count; i++) {
      moves[i] = isReal ? FCMoveToReal(layout, shape->leaves[i].offset, shape->leaves[i].size)
                        : FCMoveToWord(layout, 8 * i);
    }
  }
  if (isLarge) moves[0] = (FCMove){0, moves[0].to, shape->size, moves[0].isOnStack, YES};
  return count;
}

#else

static const BOOL FCLargeResultShifts = YES;

static BOOL FCIsLarge(const FCShape *shape) {
  return shape->size > 16;
}

/** A small value travels in 8-byte parts, each in an integer register unless it is all floats. */
static BOOL FCPartIsReal(const FCShape *shape, size_t part) {
  for (size_t i = 0; i < shape->count; i++) {
    if (shape->leaves[i].offset / 8 == part && !shape->leaves[i].isReal) return NO;
  }
  return YES;
}

/** Writes the moves of one value, and returns how many there are. */
static size_t FCPlace(FCLayout *layout, const FCShape *shape, BOOL isVariadic, FCMove *moves) {
  size_t parts = FCRoundUp(shape->size, 8) / 8, reals = 0;
  for (size_t i = 0; i < parts && !FCIsLarge(shape); i++) reals += (size_t)FCPartIsReal(shape, i);
  if (FCIsLarge(shape) || layout->reals + reals > 8 || layout->words + parts - reals > 6) {
    moves[0] = FCMoveToStack(layout, shape->size, 8);
    return 1;
  }
  for (size_t i = 0; i < parts; i++) {
    moves[i] =
        FCPartIsReal(shape, i) ? FCMoveToReal(layout, 8 * i, 8) : FCMoveToWord(layout, 8 * i);
  }
  return parts;
}

#endif

FCLayout *FCCreateLayout(const FCShape *result, size_t hidden, size_t count) {
  FCLayout *layout = calloc(1, sizeof(FCLayout) + 4 * count * sizeof(FCMove));
  if (FCIsLarge(result)) {
    layout->largeResult = result->size;
  } else {
    // A result takes the registers that it would as the only argument.
    layout->resultCount = FCPlace(layout, result, NO, layout->results);
  }
  layout->hidden = hidden;
  layout->words = hidden + (size_t)FCLayoutIsShifted(layout);
  layout->reals = 0;
  return layout;
}

void FCAddArgument(FCLayout *layout, const FCShape *shape, BOOL isVariadic) {
  size_t count = FCPlace(layout, shape, isVariadic, &layout->moves[layout->count]);
  while (count-- > 0) layout->moves[layout->count++].from += layout->frameBytes;
  layout->frameBytes += FCRoundUp(shape->size, 8);
}

BOOL FCLayoutIsShifted(const FCLayout *layout) {
  return FCLargeResultShifts && layout->largeResult;
}

static char *FCPlaceOfMove(const FCMove *move, const FCRegisters *registers) {
  return (move->isOnStack ? registers->stack : (char *)registers) + move->to;
}

/** Most moves are of one word, which needs no call. */
static inline void FCCopy(void *to, const void *from, size_t size) {
  size == 8 ? memcpy(to, from, 8) : memcpy(to, from, size);
}

void FCCallWithLayout(const FCLayout *layout, FCAddress function, void *const *hidden,
                      uint64_t *frame, void *result) {
  size_t stackBytes = FCRoundUp(layout->stackBytes, 16), first = (size_t)FCLayoutIsShifted(layout);
  char stack[stackBytes + 1];
  FCRegisters registers = {.words = {(uint64_t)result},
                           .resultAddress = result,
                           .stack = stack,
                           .stackBytes = stackBytes};
  for (size_t i = 0; i < layout->hidden; i++) registers.words[first + i] = (uint64_t)hidden[i];
  for (const FCMove *move = layout->moves; move < layout->moves + layout->count; move++) {
    char *bytes = (char *)frame + move->from;
    FCCopy(FCPlaceOfMove(move, &registers), move->isByAddress ? (void *)&bytes : bytes,
           move->isByAddress ? sizeof bytes : move->size);
  }
  FCCallWithRegisters(&registers, function);
  for (const FCMove *move = layout->results; move < layout->results + layout->resultCount; move++)
    FCCopy((char *)result + move->from, FCPlaceOfMove(move, &registers), move->size);
}

void FCTakeArguments(const FCLayout *layout, const FCRegisters *registers, uint64_t *frame) {
  for (const FCMove *move = layout->moves; move < layout->moves + layout->count; move++) {
    char *bytes = FCPlaceOfMove(move, registers);
    FCCopy((char *)frame + move->from, move->isByAddress ? *(char **)bytes : bytes, move->size);
  }
}

void FCSetResult(const FCLayout *layout, FCRegisters *registers, const void *result) {
  if (layout->largeResult) {
    // On x86-64 the address is also returned, and is in the right word already.
    void *address = FCLargeResultShifts ? (void *)registers->words[0] : registers->resultAddress;
    memcpy(address, result, layout->largeResult);
  }
  for (const FCMove *move = layout->results; move < layout->results + layout->resultCount; move++)
    FCCopy(FCPlaceOfMove(move, registers), (const char *)result + move->from, move->size);
}
