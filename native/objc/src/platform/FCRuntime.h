// Questions about objects that are answered without sending a message. A message would initialise
// a class, and a proxy would answer for its target.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

static inline BOOL FCIsSubclass(Class cls, Class ancestor) {
  while (cls && cls != ancestor) cls = class_getSuperclass(cls);
  return cls != Nil;
}

static inline BOOL FCIsKind(id object, Class cls) {
  return FCIsSubclass(object_getClass(object), cls);
}

static inline BOOL FCIsClass(id object) {
  return object && class_isMetaClass(object_getClass(object));
}

/** A class by its name in source. GCC's runtime would look `[Name class]` up on every use. */
#define FC_CLASS(Name)                                                             \
  ({                                                                               \
    static void *cached;                                                           \
    void *found = __atomic_load_n(&cached, __ATOMIC_RELAXED);                      \
    if (!found) __atomic_store_n(&cached, found = [Name class], __ATOMIC_RELAXED); \
    (Class) found;                                                                 \
  })

#define FC_IS(object, Name) FCIsKind(object, FC_CLASS(Name))

/** For a class that has no subclasses. */
#define FC_IS_EXACTLY(object, Name) (object_getClass(object) == FC_CLASS(Name))

static inline NSString *FCNameOfClass(Class cls) {
  return [NSString stringWithUTF8String:class_getName(cls)];
}

static inline NSString *FCNameOfSelector(SEL selector) {
  return [NSString stringWithUTF8String:sel_getName(selector)];
}
