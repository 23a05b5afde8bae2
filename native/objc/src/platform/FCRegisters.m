#import "FCRegisters.h"

_Static_assert(offsetof(FCRegisters, reals) == 64 && offsetof(FCRegisters, resultAddress) == 128 &&
                   offsetof(FCRegisters, stack) == 136 &&
                   offsetof(FCRegisters, stackBytes) == 144 && sizeof(FCRegisters) == 160,
               "the assembly below has these offsets in it");

FCHandler _Atomic FCHandleBlock, FCHandleMethod;

/** `entry` numbers the four entries, in the order in which they are declared. */
__attribute__((used, visibility("hidden"))) void FCDispatch(FCRegisters *registers, int entry) {
  FCHandler handle = entry < 2 ? FCHandleBlock : FCHandleMethod;
  handle(registers, (void *const *)&registers->words[entry % 2]);
}

// clang-format off
#ifdef __MACH__
#define FC_SYMBOL(name) "_" #name
#define FC_EXPORT(name) ".private_extern _" #name "\n"
#define FC_SECTION "__TEXT,__text,regular,pure_instructions"
#else
#define FC_SYMBOL(name) #name
#define FC_EXPORT(name) ".hidden " #name "\n .type " #name ", %function\n"
#define FC_SECTION ".text"
#endif

#define FC_FUNCTION(name, body)                                                 \
  __asm__(".pushsection " FC_SECTION "\n"                                       \
          ".globl " FC_SYMBOL(name) "\n" FC_EXPORT(name) ".p2align 4\n"         \
          FC_SYMBOL(name) ":\n .cfi_startproc\n" body ".cfi_endproc\n .popsection\n")

#if defined(__aarch64__)

#define FC_OPEN_FRAME                                                           \
  "hint #34\n" /* A landing pad, where branch targets are checked. */           \
  "stp x29, x30, [sp, #-16]!\n mov x29, sp\n"                                   \
  ".cfi_def_cfa w29, 16\n .cfi_offset w30, -8\n .cfi_offset w29, -16\n"

#define FC_CLOSE_FRAME "mov sp, x29\n ldp x29, x30, [sp], #16\n ret\n"

#define FC_MOVE_RESULT(op, base)                                                \
  op " x0, x1, [" base "]\n"                                                    \
  op " d0, d1, [" base ", #64]\n" op " d2, d3, [" base ", #80]\n"

#define FC_MOVE_ARGUMENTS(op, base)                                             \
  FC_MOVE_RESULT(op, base)                                                      \
  op " x2, x3, [" base ", #16]\n" op " x4, x5, [" base ", #32]\n"               \
  op " x6, x7, [" base ", #48]\n"                                               \
  op " d4, d5, [" base ", #96]\n" op " d6, d7, [" base ", #112]\n"

FC_FUNCTION(FCCallWithRegisters,
  FC_OPEN_FRAME
  "str x0, [sp, #-16]!\n mov x9, x0\n mov x16, x1\n"
  "ldp x10, x11, [x9, #136]\n add x10, x10, x11\n"
  "1: cbz x11, 2f\n"  // Pushes the stack, from its end.
  "ldp x12, x13, [x10, #-16]!\n stp x12, x13, [sp, #-16]!\n sub x11, x11, #16\n b 1b\n"
  "2: ldr x8, [x9, #128]\n"
  FC_MOVE_ARGUMENTS("ldp", "x9")
  "blr x16\n ldur x9, [x29, #-16]\n"
  FC_MOVE_RESULT("stp", "x9")
  FC_CLOSE_FRAME);

#define FC_ENTRY(name, number) FC_FUNCTION(name,                                \
  FC_OPEN_FRAME                                                                 \
  "sub sp, sp, #160\n"                                                          \
  FC_MOVE_ARGUMENTS("stp", "sp")                                                \
  "add x9, x29, #16\n stp x8, x9, [sp, #128]\n"                                 \
  "mov x0, sp\n mov w1, #" #number "\n bl " FC_SYMBOL(FCDispatch) "\n"          \
  FC_MOVE_RESULT("ldp", "sp")                                                   \
  FC_CLOSE_FRAME)

#elif defined(__x86_64__)

#define FC_OPEN_FRAME                                                           \
  "endbr64\n pushq %rbp\n .cfi_def_cfa_offset 16\n .cfi_offset %rbp, -16\n"     \
  "movq %rsp, %rbp\n .cfi_def_cfa_register %rbp\n"

#define FC_CLOSE_FRAME "leave\n ret\n"

#define FC_LOAD(name, offset) "movq " #offset "(%r10), %" #name "\n"
#define FC_SAVE(name, offset) "movq %" #name ", " #offset "(%r10)\n"

#define FC_MOVE_RESULT(move) move(rax, 0) move(rdx, 8) move(xmm0, 64) move(xmm1, 72)

#define FC_MOVE_ARGUMENTS(move)                                                 \
  move(rdi, 0) move(rsi, 8) move(rdx, 16) move(rcx, 24) move(r8, 32) move(r9, 40) \
  move(xmm0, 64) move(xmm1, 72) move(xmm2, 80) move(xmm3, 88)                   \
  move(xmm4, 96) move(xmm5, 104) move(xmm6, 112) move(xmm7, 120)

FC_FUNCTION(FCCallWithRegisters,
  FC_OPEN_FRAME
  "pushq %rdi\n pushq %rdi\n movq %rdi, %r10\n movq %rsi, %r11\n"
  FC_LOAD(rsi, 136) FC_LOAD(rcx, 144)
  "1: testq %rcx, %rcx\n jz 2f\n"  // Pushes the stack, from its end.
  "subq $8, %rcx\n pushq (%rsi,%rcx)\n jmp 1b\n"
  "2: " FC_MOVE_ARGUMENTS(FC_LOAD)
  "movl $8, %eax\n"  // A variadic function is told how many vector registers may be in use.
  "call *%r11\n movq -8(%rbp), %r10\n"
  FC_MOVE_RESULT(FC_SAVE)
  FC_CLOSE_FRAME);

#define FC_ENTRY(name, number) FC_FUNCTION(name,                                \
  FC_OPEN_FRAME                                                                 \
  "subq $160, %rsp\n movq %rsp, %r10\n"                                         \
  FC_MOVE_ARGUMENTS(FC_SAVE)                                                    \
  "leaq 16(%rbp), %rax\n" FC_SAVE(rax, 136)                                     \
  "movq %rsp, %rdi\n movl $" #number ", %esi\n call " FC_SYMBOL(FCDispatch) "\n" \
  "movq %rsp, %r10\n"                                                           \
  FC_MOVE_RESULT(FC_LOAD)                                                       \
  FC_CLOSE_FRAME)

#else
#error "farcall supports x86-64 and arm64"
#endif

FC_ENTRY(FCEnterBlock, 0);
FC_ENTRY(FCEnterShiftedBlock, 1);
FC_ENTRY(FCEnterMethod, 2);
FC_ENTRY(FCEnterShiftedMethod, 3);
// clang-format on
