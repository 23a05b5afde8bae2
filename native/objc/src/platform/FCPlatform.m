#import "FCPlatform.h"

#import <dlfcn.h>
#import <objc/message.h>
#import <pthread.h>
#import <unistd.h>

#ifdef __APPLE__

// The iOS check compiles this branch against GNUstep's headers, which lack these declarations.
#if __has_include(<mach/mach.h>)
#import <mach-o/getsect.h>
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

IMP FCSender(id receiver, SEL selector, BOOL isShifted) {
#ifdef __x86_64__
  if (isShifted) return (IMP)objc_msgSend_stret;
#endif
  return (IMP)objc_msgSend;
}

BOOL FCIsSystemClass(Class cls) {
  const char *image = class_getImageName(cls);
  // A simulator keeps its system libraries below a prefix.
  return image && (strstr(image, "/System/Library/") || strstr(image, "/usr/lib/"));
}

const BOOL FCKnowsAllProtocols = YES;

NSArray *FCDeclaredEncodings(SEL selector) {
  unsigned count = 0;
  Protocol **protocols = objc_copyProtocolList(&count);
  const char *encoding = NULL;
  for (unsigned i = 0; i < count && !encoding; i++) {
    encoding = protocol_getMethodDescription(protocols[i], selector, NO, YES).types
                   ?: protocol_getMethodDescription(protocols[i], selector, YES, YES).types;
  }
  free(protocols);
  // An informal protocol, such as key-value observing, is a category of NSObject.
  Method informal = encoding ? NULL : class_getInstanceMethod([NSObject class], selector);
  if (informal) encoding = method_getTypeEncoding(informal);
  return encoding ? @[ @(encoding) ] : @[];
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

BOOL FCIsFunction(const void *address) {
  Dl_info image;
  unsigned long size = 0;
  if (!dladdr(address, &image)) return NO;
  const uint8_t *code = getsegmentdata(image.dli_fbase, "__TEXT", &size);
  return (size_t)((const uint8_t *)address - code) < size;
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

#import <link.h>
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

IMP FCSender(id receiver, SEL selector, BOOL isShifted) {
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

const BOOL FCKnowsAllProtocols = NO;

NSArray *FCDeclaredEncodings(SEL selector) {
  // Compiled code sends typed selectors. A bare name has the types of all its uses.
  if (sel_getTypeEncoding(selector)) return @[ @(sel_getTypeEncoding(selector)) ];
  NSMutableArray *encodings = [NSMutableArray array];
  unsigned count = 0;
  SEL *uses = sel_copyTypedSelectorList(sel_getName(selector), &count);
  while (count-- > 0) {
    if (sel_getTypeEncoding(uses[count])) [encodings addObject:@(sel_getTypeEncoding(uses[count]))];
  }
  free(uses);
  return encodings;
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

BOOL FCIsFunction(const void *address) {
  Dl_info image;
  const ElfW(Sym) *symbol = NULL;
  // A function that the loader picks for this processor has no symbol of its own.
  return dladdr1(address, &image, (void **)&symbol, RTLD_DL_SYMENT) &&
         (!symbol || ELF64_ST_TYPE(symbol->st_info) != STT_OBJECT);
}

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
