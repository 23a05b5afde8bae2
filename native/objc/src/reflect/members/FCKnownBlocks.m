#import "FCKnownBlocks.h"

#import "../../platform/FCPlatform.h"
#import "../../platform/FCRuntime.h"
#import "../policy/FCPolicyChecks.h"
#import "../spelling/FCSpelling.h"

// The first row that matches counts. Classes are separated by spaces, and selectors are globs.
// clang-format off
static const struct {
  NSString *classes;
  const char *selectors;
  NSString *type;
  BOOL escapes;
} FCKnownBlocks[] = {
    {@"NSArray NSOrderedSet NSDictionary", "*singComparator:", @"NSComparator", NO},
    {@"NSArray NSOrderedSet", "enumerateObjects*singBlock:", @"void (^)(id, NSUInteger, BOOL *)", NO},
    {@"NSArray NSOrderedSet", "index*assingTest:", @"BOOL (^)(id, NSUInteger, BOOL *)", NO},
    {@"NSDictionary", "enumerateKeysAndObjects*singBlock:", @"void (^)(id, id, BOOL *)", NO},
    {@"NSDictionary", "keysOfEntries*assingTest:", @"BOOL (^)(id, id, BOOL *)", NO},
    {@"NSSet", "enumerateObjects*singBlock:", @"void (^)(id, BOOL *)", NO},
    {@"NSSet", "objects*assingTest:", @"BOOL (^)(id, BOOL *)", NO},
    {@"NSIndexSet", "enumerateIndexes*singBlock:", @"void (^)(NSUInteger, BOOL *)", NO},
    {@"NSIndexSet", "enumerateRanges*singBlock:", @"void (^)(NSRange, BOOL *)", NO},
    {@"NSIndexSet", "index*assingTest:", @"BOOL (^)(NSUInteger, BOOL *)", NO},
    {@"NSString", "enumerateLinesUsingBlock:", @"void (^)(NSString *, BOOL *)", NO},
    {@"NSString", "enumerateSubstringsInRange:*", @"void (^)(NSString *, NSRange, NSRange, BOOL *)", NO},
    {@"NSAttributedString", "enumerateAttribute*usingBlock:", @"void (^)(id, NSRange, BOOL *)", NO},
    {@"NSRegularExpression", "enumerateMatchesInString:*", @"void (^)(id, NSUInteger, BOOL *)", NO},
    {@"NSFileCoordinator", "coordinate*ItemAtURL:*ItemAtURL:*", @"void (^)(NSURL *, NSURL *)", NO},
    {@"NSFileCoordinator", "coordinate*ItemAtURL:*", @"void (^)(NSURL *)", NO},
    {@"NSProcessInfo", "performActivityWithOptions:*", @"dispatch_block_t", NO},
    {@"NSProgress", "performAsCurrentWithPendingUnitCount:*", @"dispatch_block_t", NO},
    {@"NSProgress", "set*Handler:", @"dispatch_block_t", YES},
    {@"NSSortDescriptor", "*:comparator:", @"NSComparator", YES},
    {@"NSPredicate", "predicateWithBlock:", @"BOOL (^)(id, NSDictionary *)", YES},
    {@"NSNotificationCenter", "addObserverForName:*", @"void (^)(NSNotification *)", YES},
    {@"NSTimer", "*:block:", @"void (^)(NSTimer *)", YES},
    {@"NSOperation", "setCompletionBlock:", @"dispatch_block_t", YES},
    {@"NSBlockOperation", "blockOperationWithBlock:", @"dispatch_block_t", YES},
    {@"NSBlockOperation", "addExecutionBlock:", @"dispatch_block_t", YES},
    {@"NSOperationQueue", "addOperationWithBlock:", @"dispatch_block_t", YES},
    {@"NSOperationQueue", "addBarrierBlock:", @"dispatch_block_t", YES},
    {@"NSThread", "detachNewThreadWithBlock:", @"dispatch_block_t", YES},
    {@"NSThread", "initWithBlock:", @"dispatch_block_t", YES},
    {@"NSRunLoop", "performBlock:", @"dispatch_block_t", YES},
    {@"NSRunLoop", "performInModes:block:", @"dispatch_block_t", YES},
    {@"NSFileManager", "enumeratorAtURL:*", @"BOOL (^)(NSURL *, NSError *)", YES},
    {@"NSTask", "setTerminationHandler:", @"void (^)(NSTask *)", YES},
    {@"NSFileHandle", "set*abilityHandler:", @"void (^)(NSFileHandle *)", YES},
    {@"NSURLSession", "*TaskWith*:completionHandler:", @"void (^)(id, NSURLResponse *, NSError *)", YES},
};
// clang-format on

FCType *FCKnownBlock(Class cls, NSString *selector, BOOL *escapes) {
  for (size_t i = 0; i < sizeof FCKnownBlocks / sizeof *FCKnownBlocks; i++) {
    if (!FCGlobMatches(FCKnownBlocks[i].selectors, [selector UTF8String])) continue;
    for (NSString *name in [FCKnownBlocks[i].classes componentsSeparatedByString:@" "]) {
      if (!FCIsSubclass(cls, objc_getClass([name UTF8String]))) continue;
      *escapes = FCKnownBlocks[i].escapes;
      return FCTypeSpelled(FCKnownBlocks[i].type);
    }
  }
  return nil;
}
