#import "FCExtents.h"

/** The memory that the pointer arguments of one call point to. */
@interface FCMemoryArguments : NSObject {
  FCSignature *_signature;
  const FCExtent *_extents;
  BOOL _trustsClient;
  /** For each parameter: how many bytes there are, and the OUT that they belong to. */
  struct FCRoom *_rooms;
  NSMutableArray *_owners;
}
/** What the call has been given, and a pointer that it returns may point into. */
@property(nonatomic, readonly) NSArray *owners;

/**
 * @param trustsClient Whether to pass memory whose size only the client can vouch for. If not, that
 *     is DENIED.
 */
+ (instancetype)argumentsOf:(FCSignature *)signature
                    extents:(const FCExtent *)extents
               trustsClient:(BOOL)trustsClient;

/** The address to pass for the value. Fails with BAD_ARGUMENT or DENIED. */
- (void *)addressOf:(id)value at:(NSUInteger)index;

/** Fails with BAD_ARGUMENT if the arguments in `frame` ask for more memory than there is. */
- (void)checkRoomAt:(NSUInteger)index frame:(const uint64_t *)frame receiver:(id)receiver;

/** Zeroes an OUT's memory, so that whatever the call leaves there is known to be its own. */
- (void)expectOwnedAt:(NSUInteger)index;

/** Gives each OUT what the call has written. A pointer among that keeps `owners` alive. */
- (void)closeKeeping:(NSArray *)owners;

@end

/** Whether the value is a pointer or an OUT of chars or pointers, with or without a cast. */
BOOL FCIsMemory(id value);

/** The value without its RETAIN mark, and so a stand-in as itself. */
id FCWithoutMark(id value);
