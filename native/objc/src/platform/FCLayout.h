// The calling conventions of x86-64 and arm64: where each argument and the result travel. One
// layout serves both ends of a call. Arguments are kept in a frame, each in whole 8-byte words.
#import <Foundation/Foundation.h>

#import "FCRegisters.h"

enum { FCMostLeaves = 16 };

/** What a calling convention needs to know of a type. */
typedef struct {
  size_t size;
  BOOL isStruct;
  /** The number of scalars in it. Only the first FCMostLeaves are described. */
  size_t count;
  struct {
    uint16_t offset, size;
    BOOL isReal;
  } leaves[FCMostLeaves];
} FCShape;

typedef struct FCLayout FCLayout;

/**
 * A layout with room for `count` arguments, to be given to `free`.
 * @param hidden How many pointers come before them: none, a block, or `self` and `_cmd`.
 */
FCLayout *FCCreateLayout(const FCShape *result, size_t hidden, size_t count);

/** Places the next argument. */
void FCAddArgument(FCLayout *layout, const FCShape *shape, BOOL isVariadic);

/** Whether the address of the result comes before the hidden arguments. */
BOOL FCLayoutIsShifted(const FCLayout *layout);

/** Makes a call. Integers in `frame` have been widened to their words. */
void FCCallWithLayout(const FCLayout *layout, FCAddress function, void *const *hidden,
                      uint64_t *frame, void *result);

/** Copies the arguments of an incoming call. */
void FCTakeArguments(const FCLayout *layout, const FCRegisters *registers, uint64_t *frame);

/** Gives an incoming call its result, which is padded to whole words, and widened if an integer. */
void FCSetResult(const FCLayout *layout, FCRegisters *registers, const void *result);
