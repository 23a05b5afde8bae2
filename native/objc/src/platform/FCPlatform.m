#import "FCPlatform.h"

#import <dlfcn.h>
#import <objc/message.h>
#import <pthread.h>
#import <unistd.h>

#ifdef __APPLE__

// The iOS check compiles this branch against GNUstep's headers, which lack these declarations.
#if __has_include(<mach/mach.h>)
#import <Block.h>
#import <mach/mach.h>
#else
#import "../../test/FCAppleDeclarations.h"
#endif

NSString *FCRuntimeDescription(void) {
  NSString *version = [[NSProcessInfo processInfo] operatingSystemVersionString];
  return [@"Apple Foundation, " stringByAppendingString:version];
}

void FCPrepareRuntime(void) {
}

IMP FCSender(id receiver, SEL selector) {
  return (IMP)objc_msgSend;
}

BOOL FCIsSystemClass(Class cls) {
  const char *image = class_getImageName(cls);
  // A simulator keeps its system libraries below a prefix.
  return image && (strstr(image, "/System/Library/") || strstr(image, "/usr/lib/"));
}

const char *FCDeclaredEncoding(SEL selector) {
  unsigned count = 0;
  Protocol **protocols = objc_copyProtocolList(&count);
  const char *encoding = NULL;
  for (unsigned i = 0; i < count && !encoding; i++) {
    encoding = protocol_getMethodDescription(protocols[i], selector, NO, YES).types
                   ?: protocol_getMethodDescription(protocols[i], selector, YES, YES).types;
  }
  free(protocols);
  return encoding;
}

const char *FCNameOfProtocol(Protocol *protocol) {
  return protocol_getName(protocol);
}

void FCGetStruct(NSValue *value, void *into) {
  [value getValue:into];
}

void FCSetVariable(id object, Ivar variable, id value) {
  object_setIvarWithStrongDefault(object, variable, value);
}

const BOOL FCBlocksAreObjects = YES;

// The layout is that of clang's block ABI.
typedef struct FCBlockLiteral FCBlockLiteral;

typedef struct {
  unsigned long reserved, size;
  void (*copy)(FCBlockLiteral *to, FCBlockLiteral *from);
  void (*dispose)(FCBlockLiteral *block);
  const char *encoding;
} FCBlockDescriptor;

struct FCBlockLiteral {
  void *isa;
  int flags, reserved;
  void (*invoke)(void);
  FCBlockDescriptor *descriptor;
  id target;
  FCBlockDescriptor ownDescriptor;
};

enum { FCBlockHasHelpers = 1 << 25, FCBlockHasEncoding = 1 << 30 };

static void FCCopyBlock(FCBlockLiteral *to, FCBlockLiteral *from) {
  to->target = [from->target retain];
  to->descriptor = &to->ownDescriptor;
}

static void FCDisposeBlock(FCBlockLiteral *block) {
  [block->target release];
}

id FCMakeBlock(void (*invoke)(void), const char *encoding, id target) {
  FCBlockLiteral literal = {
      .isa = _NSConcreteStackBlock,
      .flags = FCBlockHasHelpers | FCBlockHasEncoding,
      .invoke = invoke,
      .descriptor = &literal.ownDescriptor,
      .target = target,
      .ownDescriptor = {0, sizeof literal, FCCopyBlock, FCDisposeBlock, encoding},
  };
  return [(id)_Block_copy(&literal) autorelease];
}

id FCBlockTarget(void *block) {
  return ((FCBlockLiteral *)block)->target;
}

BOOL FCTryToRead(const void *address, void *into, size_t length) {
  vm_size_t copied = 0;
  return vm_read_overwrite(mach_task_self(), (vm_address_t)address, length, (vm_address_t)into,
                           &copied) == KERN_SUCCESS;
}

uintptr_t FCStackLimit(void) {
  pthread_t thread = pthread_self();
  return (uintptr_t)pthread_get_stackaddr_np(thread) - pthread_get_stacksize_np(thread);
}

BOOL FCRandomBytes(void *into, size_t length) {
  arc4random_buf(into, length);
  return YES;
}

#else

#import <sys/syscall.h>

NSString *FCRuntimeDescription(void) {
  return [NSString stringWithFormat:@"GNUstep Base %d.%d.%d", GNUSTEP_BASE_MAJOR_VERSION,
                                    GNUSTEP_BASE_MINOR_VERSION, GNUSTEP_BASE_SUBMINOR_VERSION];
}

void FCPrepareRuntime(void) {
  if (![NSThread isMainThread]) return;
  // A class is initialised under the runtime's lock. That deadlocks if the main run loop is set up
  // while another thread posts to it, or if the first XML class has to wait for the main thread.
  [NSRunLoop currentRunLoop];
  [objc_getClass("GSXMLParser") class];
}

IMP FCSender(id receiver, SEL selector) {
  return objc_msg_lookup(receiver, selector);
}

BOOL FCIsSystemClass(Class cls) {
  // dladdr also searches the library's symbols, which is slow, and a few classes are asked about
  // again and again.
  static _Thread_local struct {
    Class cls;
    BOOL isSystem;
  } recent[61];
  __auto_type entry = &recent[((uintptr_t)cls >> 4) % 61];
  Dl_info image;
  if (entry->cls != cls)
    entry->isSystem = dladdr(entry->cls = cls, &image) && strstr(image.dli_fname, "/libgnustep-");
  return entry->isSystem;
}

const char *FCDeclaredEncoding(SEL selector) {
  // Compiled code sends typed selectors. A bare name has a type only if all its uses agree.
  return sel_getTypeEncoding(selector)
             ?: sel_getTypeEncoding(sel_getTypedSelector(sel_getName(selector)));
}

const char *FCNameOfProtocol(Protocol *protocol) {
  // The runtime disowns a protocol from clang that no class adopts. Its name follows its isa.
  return ((const char *const *)protocol)[1];
}

void FCGetStruct(NSValue *value, void *into) {
  // For these four, `getValue:` copies the first 8 bytes only.
  const char *type = [value objCType];
  if (strcmp(type, @encode(NSRange)) == 0) {
    *(NSRange *)into = [value rangeValue];
  } else if (strcmp(type, @encode(NSPoint)) == 0) {
    *(NSPoint *)into = [value pointValue];
  } else if (strcmp(type, @encode(NSSize)) == 0) {
    *(NSSize *)into = [value sizeValue];
  } else if (strcmp(type, @encode(NSRect)) == 0) {
    *(NSRect *)into = [value rectValue];
  } else {
    [value getValue:into];
  }
}

void FCSetVariable(id object, Ivar variable, id value) {
  id *field = (id *)((char *)object + ivar_getOffset(variable));
  [*field autorelease];
  *field = [value retain];
}

const BOOL FCBlocksAreObjects = NO;

/** An object with a block's layout: native code both calls it and sends it `copy`. */
@interface FCBlockObject : NSObject <NSCopying> {
  int _flags, _reserved;
  void (*_invoke)(void);
  void *_descriptor;
  id _target;
}
@end

@implementation FCBlockObject

- (id)copyWithZone:(NSZone *)zone {
  return [self retain];
}

- (void)dealloc {
  [_target release];
  [super dealloc];
}

id FCMakeBlock(void (*invoke)(void), const char *encoding, id target) {
  FCBlockObject *block = [[FCBlockObject new] autorelease];
  block->_flags = 1 << 28;  // A global block, which Block_copy and Block_release leave alone.
  block->_invoke = invoke;
  block->_target = [target retain];
  return block;
}

id FCBlockTarget(void *block) {
  return ((FCBlockObject *)block)->_target;
}

@end

BOOL FCTryToRead(const void *address, void *into, size_t length) {
  int ends[2];
  if (pipe(ends) != 0) return NO;
  // The kernel answers EFAULT for a bad address. Sanitizers would object to a plain write().
  BOOL copied = syscall(SYS_write, ends[1], address, length) == (long)length &&
                read(ends[0], into, length) == (ssize_t)length;
  close(ends[0]);
  close(ends[1]);
  return copied;
}

uintptr_t FCStackLimit(void) {
  pthread_attr_t attributes;
  void *lowest = NULL;
  size_t size = 0;
  if (pthread_getattr_np(pthread_self(), &attributes) != 0) return 0;
  pthread_attr_getstack(&attributes, &lowest, &size);
  pthread_attr_destroy(&attributes);
  return (uintptr_t)lowest;
}

BOOL FCRandomBytes(void *into, size_t length) {
  return getentropy(into, length) == 0;
}

#endif
