#import <Foundation/Foundation.h>

#import "FCProtocol.h"

/** Builds one MessagePack message. A write that would pass the limit fails with LIMIT_EXCEEDED. */
@interface FCMessageWriter : NSObject {
  uint8_t *_bytes;
  NSUInteger _length, _capacity, _limit;
  uint8_t _inline[128];
}

@property(nonatomic, readonly) const uint8_t *bytes;
@property(nonatomic, readonly) NSUInteger length;

+ (instancetype)writerWithLimit:(NSUInteger)limit;

/** Begins `[type, id, ...]`, with `count` more elements to come. */
+ (instancetype)message:(FCMessageType)type
                     id:(uint64_t)identifier
                   more:(NSUInteger)count
                  limit:(NSUInteger)limit;

- (void)writeNil;
- (void)writeBoolean:(BOOL)value;
- (void)writeUnsigned:(uint64_t)value;
- (void)writeSigned:(int64_t)value;
- (void)writeDouble:(double)value;
- (void)writeBinary:(const void *)bytes length:(NSUInteger)length;
- (void)writeArrayOf:(NSUInteger)count;

/** Begins `[tag, ...]`, with `count` more elements to come. */
- (void)writeTag:(FCTag)tag more:(NSUInteger)count;

/** Writes a str; a UTF16 value where a str might not survive; nil for nil. */
- (void)writeString:(NSString *)string;

/** Appends what another writer holds. */
- (void)writeEncoded:(FCMessageWriter *)other;

@end
