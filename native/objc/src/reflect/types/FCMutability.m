#import "FCMutability.h"

#import "../../platform/FCRuntime.h"

BOOL FCIsMutable(id object) {
  Class kinds[] = {FC_CLASS(NSMutableString), FC_CLASS(NSMutableData),
                   FC_CLASS(NSMutableArray),  FC_CLASS(NSMutableDictionary),
                   FC_CLASS(NSMutableSet),    FC_CLASS(NSMutableOrderedSet)};
  for (Class cls = object_getClass(object); cls; cls = class_getSuperclass(cls)) {
    for (size_t i = 0; i < sizeof kinds / sizeof *kinds; i++) {
      // On Apple's systems one subclass of the mutable class backs both kinds of object. Only the
      // object knows which it is, and it says so when asked what to be archived as.
      if (cls == kinds[i]) return FCIsSubclass([object classForCoder], cls);
    }
  }
  return NO;
}
