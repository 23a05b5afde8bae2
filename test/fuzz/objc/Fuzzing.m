// libFuzzer's target. An input's first byte chooses the decoder, as in seeds.mjs.
#import "Fuzzing.h"

#import <sanitizer/allocator_interface.h>

#import "../../../native/objc/src/wire/FCFailure.h"

static void (*const FuzzDecoders[])(NSData *) = {
    FuzzMessage, FuzzHello, FuzzFrames, FuzzEncoding, FuzzSpelling, FuzzFormat, FuzzPolicy,
};

static size_t FuzzLargestAllocation;

static void FuzzDidAllocate(const volatile void *pointer, size_t size) {
  if (size > FuzzLargestAllocation) FuzzLargestAllocation = size;
}

static void FuzzWillFree(const volatile void *pointer) {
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
  FuzzLargestAllocation = 0;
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
  FuzzCheck(FuzzLargestAllocation <= (1 << 20) + 2048 * size,
            "It allocated more than the input can account for");
  return 0;
}
