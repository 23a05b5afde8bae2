#import "FCType.h"

/** An address that native code gave: a pointer, or a block that is no object. It is a handle. */
@interface FCPointer : NSObject {
  FCType *_type;
  void *_address;
  /** The pointer that this is a cast of, or nil. */
  FCPointer *_source;
  /** By their addresses. GNUstep's NSHashTable would never release them. */
  NSMapTable *_owners;
  id _function;
  BOOL _Atomic _isLent, _hasExpired;
}
@property(nonatomic, readonly) FCType *type;
/** Fails with BAD_ARGUMENT once the pointer has expired. */
@property(nonatomic, readonly) void *address;
/** Whether it is only valid until the callback that was given it returns. */
@property(nonatomic, readonly) BOOL isLent;
/** Whether its type is the client's word, and not native code's. */
@property(nonatomic, readonly) BOOL isCast;

/** For a function that was found by its declaration, the FCFunction that calls it. */
@property(nonatomic, retain) id function;

/** Nil for NULL. */
+ (instancetype)pointerOfType:(FCType *)type address:(void *)address;

- (FCPointer *)castTo:(FCType *)type;

/** Keeps alive objects that the memory may belong to, or point at. */
- (void)keep:(NSArray *)owners;

- (void)lend;
- (void)expire;

@end

/** A block as a value that can be called later: a copy of it, or an FCPointer. Nil for NULL. */
id FCValueOfBlock(FCType *type, void *block);

/** The block that such a value stands for, or NULL if the value is none. */
void *FCNativeBlock(id value);

/** Whether a pointer to `given` may stand where one to `wanted` is declared, without a cast. */
BOOL FCPointeeFits(FCType *given, FCType *wanted);

/** What a pointer or C string points to. */
FCType *FCPointeeOf(FCType *type);
