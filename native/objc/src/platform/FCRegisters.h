// The calling conventions of x86-64 and arm64, as far as a block needs them. iOS has no libffi and
// forbids generated code, so every block shares a function that declares all the argument
// registers, and picks its real arguments out of them afterwards.
#import <Foundation/Foundation.h>

enum { FCMostLeaves = 16, FCCapturedWords = 22, FCRealRegisters = 8 };

/** What a calling convention needs to know of a type. */
typedef struct {
  size_t size;
  /** The number of scalars in it. Only the first FCMostLeaves are described. */
  size_t count;
  struct {
    uint16_t offset, size;
    BOOL isReal;
  } leaves[FCMostLeaves];
} FCShape;

typedef struct {
  /** The integer registers, and then the first words on the stack. */
  uint64_t words[FCCapturedWords];
  double reals[FCRealRegisters];
  size_t usedWords, usedReals, usedStack;
  uint64_t wordResults[2];
  double realResults[4];
} FCRegisters;

/** The target of a block whose function is an FCEntry. */
@protocol FCBlockBody
- (void)runWithRegisters:(FCRegisters *)registers;
@end

typedef void (*FCEntry)(void);

/** The function for blocks with this result, or NULL if there is none. */
FCEntry FCEntryReturning(const FCShape *result);

/** Passes over the arguments that come before the declared ones. */
void FCBeginArguments(FCRegisters *registers, const FCShape *result);

/** Copies the next argument, unless `into` is NULL. Returns NO if it is out of reach. */
BOOL FCTakeArgument(FCRegisters *registers, const FCShape *shape, void *into);

/** `bytes` must be padded to a multiple of 8. */
void FCSetResult(FCRegisters *registers, const FCShape *shape, const void *bytes);
