// A client's typed arrays, as the bytes that they crossed in.
#import "FCMessageWriter.h"

/** Bytes, or packed little-endian numbers. It never changes. */
@interface FCPacked : NSObject {
  char _encoding;
  NSData *_data;
}
/** The elements' type: `C`, `i`, `q`, `f` or `d`. */
@property(nonatomic, readonly) char encoding;
@property(nonatomic, readonly) NSData *data;
/** The size of an element. */
@property(nonatomic, readonly) NSUInteger width;

+ (instancetype)packedWithEncoding:(char)encoding data:(NSData *)data;

/** What it is where an object is expected: NSData, or an array of numbers. */
- (id)object;

- (void)writeTo:(FCMessageWriter *)writer;

@end

/** The encoding of the elements that a tag from INT32S to FLOAT64S packs. */
char FCEncodingOfPackedTag(FCTag tag);
