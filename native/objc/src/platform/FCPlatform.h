// Everything that differs between Apple's systems and GNUstep. No other file of the library asks
// which one it is on.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

/** Names the runtime for people. */
NSString *FCRuntimeDescription(void);

/** Does what must happen before Foundation is used from the executor's threads. */
void FCPrepareRuntime(void);

/** The function that sends `selector` to `receiver`. Cast it to the method's own type. */
IMP FCSender(id receiver, SEL selector);

/** Whether the class comes with the system rather than with the app. */
BOOL FCIsSystemClass(Class cls);

/** The encoding that loaded code declares for a selector, or NULL. */
const char *FCDeclaredEncoding(SEL selector);

const char *FCNameOfProtocol(Protocol *protocol);

/** As `getValue:`, for a value whose type is a struct. */
void FCGetStruct(NSValue *value, void *into);

/** Assigns an object to an instance variable, which owns it unless it is declared weak. */
void FCSetVariable(id object, Ivar variable, id value);

/** Whether native blocks are objects, so that they can be retained and their holders counted. */
extern const BOOL FCBlocksAreObjects;

/** An autoreleased block that runs `invoke` and keeps `target` and with it `encoding` alive. */
id FCMakeBlock(void (*invoke)(void), const char *encoding, id target);

/** The target of a block that FCMakeBlock made. */
id FCBlockTarget(void *block);

/** Copies memory that may not be mapped. Returns NO where reading it would crash. */
BOOL FCTryToRead(const void *address, void *into, size_t length);

/** The lowest address of this thread's stack. */
uintptr_t FCStackLimit(void);

/** Fills a buffer from the system's secure generator. Returns NO if that fails. */
BOOL FCRandomBytes(void *into, size_t length);
