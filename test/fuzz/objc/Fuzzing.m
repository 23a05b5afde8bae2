// libFuzzer's target. An input's first byte chooses the decoder, as in seeds.mjs.
#import "Fuzzing.h"

#import <sanitizer/allocator_interface.h>

#import "../../../native/objc/src/wire/FCFailure.h"

static void (*const FuzzDecoders[])(NSData *) = {
    FuzzMessage, FuzzHello, FuzzFrames, FuzzEncoding, FuzzSpelling, FuzzFormat, FuzzPolicy,
};

/** The bytes that the current input has added to the heap, now and at most. */
static long FuzzHeld, FuzzMostHeld;

static void FuzzDidAllocate(const volatile void *pointer, size_t size) {
  FuzzHeld += size;
  if (FuzzHeld > FuzzMostHeld) FuzzMostHeld = FuzzHeld;
}

static void FuzzWillFree(const volatile void *pointer) {
  if (__sanitizer_get_ownership(pointer)) FuzzHeld -= __sanitizer_get_allocated_size(pointer);
}

void FuzzCheck(BOOL holds, const char *otherwise) {
  if (holds) return;
  fprintf(stderr, "%s\n", otherwise);
  abort();
}

int LLVMFuzzerInitialize(int *argc, char ***argv) {
  __sanitizer_install_malloc_and_free_hooks(FuzzDidAllocate, FuzzWillFree);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  if (size == 0) return 0;
  FuzzHeld = FuzzMostHeld = 0;
  @autoreleasepool {
    @try {
      // Not a copy, so that reading one byte past the end is seen.
      NSData *input = [NSData dataWithBytesNoCopy:(void *)(bytes + 1)
                                           length:size - 1
                                     freeWhenDone:NO];
      FuzzDecoders[bytes[0] % (sizeof FuzzDecoders / sizeof *FuzzDecoders)](input);
    } @catch (FCFailure *failure) {
      FuzzCheck([failure code] != FCNativeException, [[failure reason] UTF8String]);
    } @catch (id thrown) {
      FuzzCheck(NO, [[thrown description] UTF8String]);
    }
  }
  FuzzCheck(FuzzMostHeld <= (1 << 20) + 2048 * (long)size,
            "It allocated more than the input can account for");
  return 0;
}
