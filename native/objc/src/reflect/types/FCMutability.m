#import "FCMutability.h"

#import "../../platform/FCRuntime.h"

BOOL FCIsMutableClass(Class cls) {
  return cls == FC_CLASS(NSMutableString) || cls == FC_CLASS(NSMutableData) ||
         cls == FC_CLASS(NSMutableArray) || cls == FC_CLASS(NSMutableDictionary) ||
         cls == FC_CLASS(NSMutableSet) || cls == FC_CLASS(NSMutableOrderedSet);
}

BOOL FCIsMutable(id object) {
  Class cls = object_getClass(object);
  while (cls && !FCIsMutableClass(cls)) cls = class_getSuperclass(cls);
  // On Apple's systems one subclass of the mutable class backs both kinds of object. Only the
  // object knows which it is, and it says so when asked what to be archived as.
  return cls && FCIsSubclass([object classForCoder], cls);
}
