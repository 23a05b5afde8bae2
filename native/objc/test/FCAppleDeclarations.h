// What FCPlatform.m uses from Apple's SDK, so that its Apple branch can be compiled without one.
#import <objc/runtime.h>
#import <pthread.h>

id objc_msgSend(id receiver, SEL selector, ...);
void objc_msgSend_stret(id receiver, SEL selector, ...);
const char **objc_copyImageNames(unsigned *count);
const char **objc_copyClassNamesForImage(const char *image, unsigned *count);
uint8_t *getsegmentdata(const void *header, const char *name, unsigned long *size);
const char *class_getImageName(Class cls);
void object_setIvarWithStrongDefault(id object, Ivar variable, id value);
extern void *_NSConcreteStackBlock[32];

typedef uintptr_t vm_address_t, vm_size_t;
enum { KERN_SUCCESS = 0 };
unsigned mach_task_self(void);
int vm_read_overwrite(unsigned task, vm_address_t from, vm_size_t size, vm_address_t into,
                      vm_size_t *copied);

void *pthread_get_stackaddr_np(pthread_t thread);
size_t pthread_get_stacksize_np(pthread_t thread);
void arc4random_buf(void *into, size_t length);
