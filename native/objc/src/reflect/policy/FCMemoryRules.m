#import "FCMemoryRules.h"

#import "../../wire/FCFailure.h"

BOOL FCIsMemorySelector(NSString *selector) {
  return [@[ @"retain", @"release", @"autorelease", @"dealloc", @"finalize", @".cxx_destruct" ]
      containsObject:selector];
}

void FCCheckSelector(NSString *selector) {
  if (!FCIsMemorySelector(selector)) return;
  FCFail(FCDenied,
         @"%@ is denied, because the executor owns all memory management. To keep an object, use "
         @"retain() on its node",
         selector);
}

void FCCheckKeyPath(NSString *path) {
  NSCharacterSet *separators = [NSCharacterSet characterSetWithCharactersInString:@".@"];
  for (NSString *key in [path componentsSeparatedByCharactersInSet:separators])
    FCCheckSelector(key);
}
