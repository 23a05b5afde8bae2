#import <Foundation/Foundation.h>

/** The bytes that this process is using, as near as can cheaply be told. 0 if it cannot be. */
uint64_t FCMemoryInUse(void);

/** Gives freed pages back to the system, where the allocator does not do so by itself. */
void FCReturnFreeMemory(void);
