// Runs Apple's branch of FCClassList.m against a runtime in which realising a class is fatal.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

#import "../../native/objc/src/platform/FCPlatform.h"

static const char **List(unsigned *count, const char *first, const char *second) {
  const char **list = malloc(2 * sizeof *list);
  list[0] = first;
  list[1] = second;
  *count = second ? 2 : 1;
  return list;
}

const char **ImageNames(unsigned *count) {
  return List(count, "Old", "App.New");
}

const char **ClassNamesForImage(const char *image, unsigned *count) {
  return List(count, image, NULL);
}

BOOL FCTryToRead(const void *address, void *into, size_t length) {
  memcpy(into, address, length);
  return YES;
}

#define objc_copyImageNames ImageNames
#define objc_copyClassNamesForImage ClassNamesForImage
#define objc_getClassList(...) (abort(), 0)
#define objc_copyClassList(...) (abort(), NULL)
#define objc_getClass(name) (abort(), Nil)
#define objc_lookUpClass(name) (abort(), Nil)
#ifndef __APPLE__
#define __APPLE__ 1
#endif
#include "../../native/objc/src/platform/FCClassList.m"

int main(void) {
  @autoreleasepool {
    for (NSString *name in FCLoadedClassNames()) FCPeekAtClass(name);
    if (!FCPointsToKindOf(@"a constant", [NSString class])) return 1;
    puts([[FCLoadedClassNames() componentsJoinedByString:@","] UTF8String]);
  }
  return 0;
}
