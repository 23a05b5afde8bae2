#import "FCClassList.h"

#import "FCPlatform.h"

/** No class has more superclasses, and what is no class may lead round in a circle. */
static const int FCDeepestClass = 64;

#ifdef __APPLE__

#if !__has_include(<mach/mach.h>)
#import "../../test/FCAppleDeclarations.h"
#endif

NSArray *FCLoadedClassNames(void) {
  NSMutableArray *found = [NSMutableArray array];
  unsigned imageCount = 0;
  const char **images = objc_copyImageNames(&imageCount);
  for (unsigned i = 0; i < imageCount; i++) {
    unsigned count = 0;
    const char **names = objc_copyClassNamesForImage(images[i], &count);
    for (unsigned j = 0; j < count; j++) [found addObject:@(names[j]) ?: @""];
    free(names);
  }
  free(images);
  return found;
}

Class FCPeekAtClass(NSString *name) {
  return Nil;
}

/** Small numbers, dates and strings are kept in the pointer itself. */
static BOOL FCIsTagged(const void *address) {
#if defined(__x86_64__) && !defined(__APPLE_EMBEDDED_SIMULATOR__)
  return (uintptr_t)address & 1;
#else
  return (intptr_t)address < 0;
#endif
}

#else

NSArray *FCLoadedClassNames(void) {
  int room = objc_getClassList(NULL, 0);
  Class *classes = [[NSMutableData dataWithLength:(NSUInteger)room * sizeof(Class)] mutableBytes];
  int count = objc_getClassList(classes, room);
  NSMutableArray *found = [NSMutableArray array];
  for (int i = 0; i < MIN(count, room); i++) [found addObject:@(class_getName(classes[i]))];
  return found;
}

Class FCPeekAtClass(NSString *name) {
  return objc_lookUpClass([name UTF8String]);
}

static BOOL FCIsTagged(const void *address) {
  return NO;
}

#endif

BOOL FCPointsToKindOf(const void *address, Class cls) {
  // In both runtimes an object begins with its class, and a class's second word is its superclass.
  void *words[2] = {NULL};
  BOOL isTagged = FCIsTagged(address);
  if (!isTagged && ((uintptr_t)address % 8 || !FCTryToRead(address, words, 8))) return NO;
  void *above = object_getClass(isTagged ? (id)address : (id)words);
  for (int depth = 0; above && above != cls && depth < FCDeepestClass; depth++)
    above = FCTryToRead(above, words, sizeof words) ? words[1] : NULL;
  return cls && above == cls;
}

BOOL FCPointsToObject(const void *address) {
  static const char *const roots[] = {"NSObject", "NSProxy", "_TtCs12_SwiftObject"};
  for (size_t i = 0; i < sizeof roots / sizeof *roots; i++) {
    if (FCPointsToKindOf(address, objc_lookUpClass(roots[i]))) return YES;
  }
  return NO;
}
