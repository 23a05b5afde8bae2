// Text between bytes and NSString, unit for unit. Foundation's own conversions drop a leading
// U+FEFF, swap bytes after a leading U+FFFE, and stop at NUL.
#import <Foundation/Foundation.h>

/** Nil if the bytes are not valid UTF-8. */
NSString *FCStringFromUTF8(const void *bytes, NSUInteger length);

/** From little-endian code units. Nil if this platform's NSString cannot hold them. */
NSString *FCStringFromUTF16(const void *bytes, NSUInteger length);

/** The number of bytes that the units take as UTF-8, or NSNotFound if a surrogate is unpaired. */
NSUInteger FCUTF8Length(const unichar *units, NSUInteger count);

/** Encodes units that FCUTF8Length accepted. */
void FCEncodeUTF8(const unichar *units, NSUInteger count, uint8_t *into);

/** The string's code units, in a buffer that the current autorelease pool owns. */
unichar *FCUnitsOfString(NSString *string, NSUInteger count);

/** The string as UTF-8, or nil if a surrogate is unpaired. */
NSMutableData *FCUTF8OfString(NSString *string);

/** At most `count` units of the string, fit to be sent as a plain str. For messages only. */
NSString *FCAbridge(NSString *string, NSUInteger count);
