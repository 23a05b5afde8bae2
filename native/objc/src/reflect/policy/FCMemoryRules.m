#import "FCMemoryRules.h"

#import "../../wire/FCFailure.h"

BOOL FCIsMemorySelector(NSString *selector) {
  return [@[ @"retain", @"release", @"autorelease", @"dealloc", @"finalize", @".cxx_destruct" ]
      containsObject:selector];
}

static void FCDenyMemoryManagement(NSString *name) {
  FCFail(FCDenied,
         @"%@ is denied, because the executor owns all memory management. An object lives "
         @"as long as its handle does",
         name);
}

void FCCheckSelector(NSString *selector) {
  if (FCIsMemorySelector(selector)) FCDenyMemoryManagement(selector);
}

void FCCheckFunction(NSString *name, FCSignature *signature) {
  FCKind kind = signature->_count == 1 ? signature->_parameters[0]->_kind : FCKindVoid;
  NSString *lower = [name lowercaseString];
  BOOL manages = [lower hasSuffix:@"retain"] || [lower hasSuffix:@"release"] ||
                 [name isEqualToString:@"NSDeallocateObject"];
  if (manages && (kind == FCKindObject || kind == FCKindBlock)) FCDenyMemoryManagement(name);
}

void FCCheckKeyPath(NSString *path) {
  NSCharacterSet *separators = [NSCharacterSet characterSetWithCharactersInString:@".@"];
  for (NSString *key in [path componentsSeparatedByCharactersInSet:separators])
    FCCheckSelector(key);
}
