#import "FCHostLibraries.h"

#import <dlfcn.h>
#import <objc/runtime.h>

#import "FCHostArguments.h"

#ifdef GNUSTEP

static NSString *FCPathOfFramework(NSString *name) {
  NSString *stem =
      [@{@"Foundation" : @"gnustep-base", @"AppKit" : @"gnustep-gui", @"Cocoa" : @"gnustep-gui"}
          objectForKey:name];
  return [NSString stringWithFormat:@"lib%@.so", stem ?: name];
}

static NSUInteger FCHashOfNumber(NSNumber *number, SEL selector) {
  double value = [number doubleValue];
  if (fabs(value) < 0x1p32 && value == trunc(value)) return (unsigned)(int64_t)value;
  uint64_t bits;
  memcpy(&bits, &value, sizeof bits);
  return (NSUInteger)((bits ^ bits >> 32) * 0x9e3779b97f4a7c15 >> 32);
}

// GNUstep hashes a number by its lowest 32 whole bits, so a dictionary or set of fractions takes
// quadratic time. Nothing has hashed one yet, and small whole numbers keep their hashes.
void FCPrepareFoundation(void) {
  [NSNumber class];
  method_setImplementation(class_getInstanceMethod([NSNumber class], @selector(hash)),
                           (IMP)FCHashOfNumber);
}

#else

// The file need not exist: the loader finds system frameworks in its shared cache.
static NSString *FCPathOfFramework(NSString *name) {
  return [NSString stringWithFormat:@"/System/Library/Frameworks/%@.framework/%@", name, name];
}

void FCPrepareFoundation(void) {
}

#endif

void FCLoadLibrary(NSString *path) {
  NSString *name = [[path lastPathComponent] stringByDeletingPathExtension];
  BOOL isFramework = [[path pathExtension] isEqualToString:@"framework"];
  BOOL isBare =
      [path isEqualToString:isFramework ? [name stringByAppendingString:@".framework"] : name];
  NSString *file = isFramework ? [path stringByAppendingPathComponent:name] : path;
  @try {
    if (dlopen([file UTF8String], RTLD_NOW | RTLD_GLOBAL)) return;
    if (isBare && dlopen([FCPathOfFramework(name) UTF8String], RTLD_NOW | RTLD_GLOBAL)) return;
    FCQuit(1, "cannot load the library %s: %s", [path UTF8String], dlerror());
  } @catch (id thrown) {
    FCQuit(1, "the library %s threw while loading: %s", [path UTF8String],
           [[thrown description] UTF8String]);
  }
}

/** What the host needs of NSApplication, whose framework it does not link. */
@protocol FCApplication
- (void)run;
@end

void FCRunMainThread(void) {
  id<FCApplication> *application = NULL;
  for (;;) {
    @autoreleasepool {
      // A script may load AppKit at any time. Looking for the class is cheaper than for the symbol.
      if (!application && objc_lookUpClass("NSApplication"))
        application = dlsym(RTLD_DEFAULT, "NSApp");
      if (application && *application) {
        [*application run];
      } else {
        [[NSRunLoop currentRunLoop] runMode:NSDefaultRunLoopMode beforeDate:[NSDate distantFuture]];
      }
    }
  }
}
