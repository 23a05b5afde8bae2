#import "FCMemory.h"

#if __has_feature(address_sanitizer)

#import <sanitizer/allocator_interface.h>

uint64_t FCMemoryInUse(void) {
  return __sanitizer_get_current_allocated_bytes();
}

#elif __has_include(<mach/mach.h>)

#import <mach/mach.h>

// The footprint is what the system ends an app for. It also counts images, which malloc does not.
uint64_t FCMemoryInUse(void) {
  task_vm_info_data_t info;
  mach_msg_type_number_t count = TASK_VM_INFO_COUNT;
  return task_info(mach_task_self(), TASK_VM_INFO, (task_info_t)&info, &count) == KERN_SUCCESS
             ? info.phys_footprint
             : 0;
}

#elif __GLIBC__ * 100 + __GLIBC_MINOR__ >= 233

#import <malloc.h>

// The resident size would not do: it stays up while the allocator reuses what was freed.
uint64_t FCMemoryInUse(void) {
  struct mallinfo2 info = mallinfo2();
  return info.uordblks + info.hblkhd;
}

#else

uint64_t FCMemoryInUse(void) {
  return 0;
}

#endif

#if defined(__GLIBC__) && !defined(__APPLE__)

#import <malloc.h>

// glibc shrinks a heap only from its top, so one small object that stays holds all the pages below.
void FCReturnFreeMemory(void) {
  malloc_trim(0);
}

#else

void FCReturnFreeMemory(void) {
}

#endif
