#import "FCInstance.h"

#import "../types/FCClasses.h"

FCCallable *FCCallableOfInstance(id object) {
  Class cls = FCMadeClassOf(object_getClass(object));
  return cls ? object_getIvar(object, class_getInstanceVariable(cls, FC_METHODS_VARIABLE)) : nil;
}
