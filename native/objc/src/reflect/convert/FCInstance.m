#import "FCInstance.h"

#import <pthread.h>

#import "../../platform/FCIdTable.h"
#import "../types/FCClasses.h"

static pthread_mutex_t FCInstancesLock = PTHREAD_MUTEX_INITIALIZER;
static NSMapTable *FCInstances;

FCCallable *FCCallableOfInstance(id object) {
  if (!FCMadeClassOf(object_getClass(object))) return nil;
  pthread_mutex_lock(&FCInstancesLock);
  FCCallable *methods = FCInstances ? [(id)NSMapGet(FCInstances, object) retain] : nil;
  pthread_mutex_unlock(&FCInstancesLock);
  return [methods autorelease];
}

void FCRememberInstance(id object, FCCallable *methods) {
  [methods beginHold];
  pthread_mutex_lock(&FCInstancesLock);
  if (!FCInstances) FCInstances = FCCreateIdTable();
  NSMapInsert(FCInstances, object, methods);
  pthread_mutex_unlock(&FCInstancesLock);
}

void FCForgetInstance(id object) {
  // An object may be freed on a thread that has no pool.
  @autoreleasepool {
    FCCallable *methods = FCCallableOfInstance(object);
    if (!methods) return;
    pthread_mutex_lock(&FCInstancesLock);
    NSMapRemove(FCInstances, object);
    pthread_mutex_unlock(&FCInstancesLock);
    [methods endHold];
  }
}
