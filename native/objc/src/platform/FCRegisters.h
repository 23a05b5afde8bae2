// The two ends of a call whose type is known only at run time. iOS has no public libffi and forbids
// generated code, so a few lines of assembly move every argument register to or from memory, and
// FCLayout says what belongs in each.
#import <stddef.h>
#import <stdint.h>

typedef void (*FCAddress)(void);

/** Arguments on the way in, and in the same fields the result on the way out. */
typedef struct {
  uint64_t words[8];
  uint64_t reals[8];
  /** On arm64, where a large result goes. */
  void *resultAddress;
  char *stack;
  /** A multiple of 16. It is only known for an outgoing call. */
  size_t stackBytes;
  uint64_t padding;
} FCRegisters;

#pragma GCC visibility push(hidden)

/** Calls `function` with these registers and a copy of this stack. Exceptions pass through. */
void FCCallWithRegisters(FCRegisters *registers, FCAddress function);

/** Handles a call to an entry. It leaves the result in the registers. */
typedef void (*FCHandler)(FCRegisters *registers, void *const *hidden);

/**
 * Functions of any type, which hand their registers to FCHandleBlock or FCHandleMethod. `hidden` is
 * the block, or `self` and `_cmd`. On x86-64 those come after the address of a large result, which
 * is what the shifted entries are for.
 */
void FCEnterBlock(void), FCEnterShiftedBlock(void), FCEnterMethod(void), FCEnterShiftedMethod(void);

/** Each is set before its entries are first handed out. */
extern FCHandler _Atomic FCHandleBlock, FCHandleMethod;

#pragma GCC visibility pop
