#import <Foundation/Foundation.h>

/** A table from ids, which are never 0, to retained objects. Use NSMapGet and its kin with it. */
NSMapTable *FCCreateIdTable(void) NS_RETURNS_RETAINED;

static inline void *FCKey(uint64_t identifier) {
  return (void *)(uintptr_t)identifier;
}
