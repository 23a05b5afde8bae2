#import "../../wire/FCPacked.h"
#import "FCStandIn.h"

/**
 * A typed array whose client wants to hear what native code writes into it. It costs nothing more
 * than a copy until something asks for a way to write.
 */
@interface FCBuffer : FCStandIn {
  FCPacked *_sent;
  /** What `_sent` is as an object, once that has been asked for. */
  id _object;
  /** Nil while nothing can have written. */
  NSMutableData *_storage;
  BOOL _isMutableData;
}
/** The elements' type: `C`, `i`, `q`, `f` or `d`. */
@property(nonatomic, readonly) char encoding;
/** In bytes. */
@property(nonatomic, readonly) NSUInteger length;
@property(nonatomic, readonly) const void *bytes;
@property(nonatomic, readonly) void *mutableBytes;

+ (instancetype)bufferWithContents:(FCPacked *)contents;

/** The same storage as an object, which is the buffer's value from now on. */
- (NSMutableData *)mutableData;

/** Writes the elements that the client has changed since it last sent the array. */
- (void)update:(FCPacked *)contents;

/** A buffer that starts from what the client sent for this one. */
- (FCBuffer *)unwritten;

/** Writes the elements that native code has changed in another copy of the client's array. */
- (void)absorb:(FCBuffer *)other;

/** The elements from the first to the last that native code has changed, or nil for none. */
- (FCPacked *)changesFrom:(NSUInteger *)offset;

@end
