#import "FCClasses.h"

#import <dlfcn.h>

#import "../../platform/FCClassList.h"
#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "FCMutability.h"
#import "FCSuggestions.h"

/** The runtime never frees a selector's name. */
static const NSUInteger FCLongestSymbol = 1024;

/** NULL if the name is too long, or if a NUL would make the runtime see another. */
static const char *FCSymbolOf(NSString *name) {
  const char *symbol = [name length] <= FCLongestSymbol ? [name UTF8String] : NULL;
  return symbol && strlen(symbol) == [FCUTF8OfString(name) length] ? symbol : NULL;
}

/** The runtime has other root classes, whose instances cannot even be retained. */
static BOOL FCIsUsable(Class cls) {
  return FCIsSubclass(cls, FC_CLASS(NSObject)) || FCIsSubclass(cls, FC_CLASS(NSProxy));
}

Class FCFindClass(NSString *name) {
  const char *symbol = FCSymbolOf(name);
  Class cls = symbol ? objc_getClass(symbol) : Nil;
  return FCIsUsable(cls) ? cls : Nil;
}

Class FCClassNamed(NSString *name) {
  Class cls = FCFindClass(name);
  if (cls) return cls;
  NSString *hint = FCSuggest(name, FCClassNames());
  FCFail(FCClassNotFound, @"There is no class named %@%@", FCAbridge(name, 200),
         [hint length] ? hint : @". Is the library or framework that defines it loaded?");
}

SEL FCSelectorNamed(NSString *name) {
  const char *symbol = FCSymbolOf(name);
  return symbol ? sel_registerName(symbol) : NULL;
}

void *FCAddressOfSymbol(NSString *name) {
  const char *symbol = FCSymbolOf(name);
  return symbol ? dlsym(RTLD_DEFAULT, symbol) : NULL;
}

NSArray *FCClassNames(void) {
  NSMutableArray *names = [NSMutableArray array];
  for (NSString *name in FCLoadedClassNames()) {
    Class cls = FCPeekAtClass(name);
    if (!cls || (FCIsUsable(cls) && !FCMadeClassOf(cls))) [names addObject:name];
  }
  return names;
}

Class FCMadeClassOf(Class cls) {
  size_t length = strlen(FC_SUBCLASS_PREFIX);
  while (cls && strncmp(class_getName(cls), FC_SUBCLASS_PREFIX, length) != 0)
    cls = class_getSuperclass(cls);
  return cls && !class_isMetaClass(cls) ? cls : Nil;
}

static BOOL FCIsPrivate(Class cls) {
  // The public classes of Foundation's clusters, whose other system subclasses are private.
  static const char *const clusters[] = {"NSMutableString",
                                         "NSString",
                                         "NSMutableArray",
                                         "NSArray",
                                         "NSMutableDictionary",
                                         "NSDictionary",
                                         "NSCountedSet",
                                         "NSMutableSet",
                                         "NSSet",
                                         "NSMutableData",
                                         "NSData",
                                         "NSDecimalNumber",
                                         "NSNumber",
                                         "NSValue",
                                         "NSCalendarDate",
                                         "NSDate",
                                         "NSMutableOrderedSet",
                                         "NSOrderedSet",
                                         "NSTimeZone",
                                         "NSDirectoryEnumerator",
                                         "NSEnumerator",
                                         "NSNotification",
                                         "NSMutableCharacterSet",
                                         "NSCharacterSet",
                                         "NSMutableAttributedString",
                                         "NSTextStorage",
                                         "NSAttributedString"};
  const char *name = class_getName(cls);
  if (strncmp(name, "NSKVONotifying_", 15) == 0 || strncmp(name, "GSKVO", 5) == 0) return YES;
  BOOL looksPrivate =
      name[0] == '_' || strncmp(name, "GS", 2) == 0 || strncmp(name, "NSConcrete", 10) == 0;
  for (Class above = cls; above && !looksPrivate; above = class_getSuperclass(above)) {
    for (size_t i = 0; i < sizeof clusters / sizeof *clusters; i++) {
      if (strcmp(class_getName(above), clusters[i]) != 0) continue;
      if (above == cls) return NO;
      looksPrivate = YES;
    }
  }
  return looksPrivate && FCIsSystemClass(cls);
}

Class FCPublicFace(Class cls) {
  // Finding a class's library is slow, and every handle asks.
  static _Thread_local struct { Class cls, face; } recent[16];
  __auto_type entry = &recent[((uintptr_t)cls >> 4) % 13];
  if (entry->cls == cls) return entry->face;
  Class made = FCMadeClassOf(cls), face = made ? class_getSuperclass(made) : cls;
  while (face && FCIsPrivate(face)) face = class_getSuperclass(face);
  // The root class is no face for a private one: it says nothing, and a policy must not go by it.
  BOOL standsForIt = made || strstr(class_getName(cls), "KVO") != NULL;
  entry->cls = cls;
  return entry->face = face && (class_getSuperclass(face) || standsForIt) ? face : cls;
}

NSString *FCClassNameOfObject(id object) {
  if (!object) return @"nil";
  if (FCIsClass(object)) return @"Class";
  Class face = FCPublicFace(object_getClass(object));
  // On Apple's systems an immutable string is of a private subclass of NSMutableString too.
  return FCNameOfClass(FCIsMutableClass(face) && !FCIsMutable(object) ? class_getSuperclass(face)
                                                                      : face);
}

BOOL FCIsCollection(id value) {
  return FC_IS(value, NSArray) || FC_IS(value, NSDictionary) || FC_IS(value, NSSet) ||
         FC_IS(value, NSOrderedSet);
}

NSDictionary *FCMethodsOfClass(Class cls) {
  NSMutableDictionary *found = [NSMutableDictionary dictionary];
  BOOL isMeta = class_isMetaClass(cls);
  for (; cls && class_isMetaClass(cls) == isMeta; cls = class_getSuperclass(cls)) {
    unsigned count = 0;
    Method *methods = class_copyMethodList(cls, &count);
    for (unsigned i = 0; i < count; i++) {
      const char *name = sel_getName(method_getName(methods[i]));
      NSString *key = name[0] == '_' || name[0] == '.' ? nil : @(name);
      if (key && ![found objectForKey:key])
        [found setObject:[NSValue valueWithPointer:methods[i]] forKey:key];
    }
    free(methods);
  }
  return found;
}

NSString *FCStringConstant(NSString *name) {
  // A symbol has no type: it may be a function or any variable.
  void *address = FCAddressOfSymbol(name);
  id object = nil;
  if (!address || !FCTryToRead(address, &object, sizeof object)) return nil;
  return FCPointsToKindOf(object, FC_CLASS(NSString)) ? object : nil;
}
