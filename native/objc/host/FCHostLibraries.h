#import <Foundation/Foundation.h>

/** Loads a library or framework by its path, or a system framework by its name. Quits on failure.
 */
void FCLoadLibrary(NSString *path);

/** Serves the main thread for ever, through AppKit's event loop once a script has made `NSApp`. */
void FCRunMainThread(void) __attribute__((noreturn));

/** Mends what would make a client's ordinary data slow in this Foundation. Call it first. */
void FCPrepareFoundation(void);
