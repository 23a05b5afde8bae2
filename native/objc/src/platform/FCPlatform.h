// Everything that differs between Apple's systems and GNUstep. No other file of the library asks
// which one it is on.
#import <Foundation/Foundation.h>
#import <objc/runtime.h>

/** Names the runtime for people. */
NSString *FCRuntimeDescription(void);

/** Does what must happen before Foundation is used from the executor's threads. */
void FCPrepareRuntime(void);

/** The function that sends `selector` to `receiver`. See FCLayoutIsShifted. */
IMP FCSender(id receiver, SEL selector, BOOL isShifted);

/** Whether the class comes with the system rather than with the app. */
BOOL FCIsSystemClass(Class cls);

/** Whether each protocol that code uses can be found by name, or only those that a class adopts. */
extern const BOOL FCKnowsAllProtocols;

/** The encodings that loaded code declares for a selector, oldest first. */
NSArray *FCDeclaredEncodings(SEL selector);

const char *FCNameOfProtocol(Protocol *protocol);

/** As `getValue:`, for a value whose type is a struct. */
void FCGetStruct(NSValue *value, void *into);

/** Assigns an object to an instance variable, which owns it unless it is declared weak. */
void FCSetVariable(id object, Ivar variable, id value);

/** Whether an exported symbol may be code. Constant data is not always told from it. */
BOOL FCIsFunction(const void *address);

/** Copies memory that may not be mapped. Returns NO where reading it would crash. */
BOOL FCTryToRead(const void *address, void *into, size_t length);

/** The lowest address of this thread's stack. */
uintptr_t FCStackLimit(void);

/** Fills a buffer from the system's secure generator. Returns NO if that fails. */
BOOL FCRandomBytes(void *into, size_t length);
