#import "../../reflect/convert/FCCallable.h"
#import "../../wire/FCMessage.h"
#import "../io/FCOutbox.h"
#import "../state/FCHandles.h"

/** A client's function or object of functions. Its owner is the FCPendingCalls that it calls
 * through. */
@interface FCCallback : FCCallable {
  uint64_t _id;
  BOOL _hasMethods;
  /** The stated signature, or NSNull, for each selector. */
  NSDictionary *_methods;
  // The table's lock guards these.
  NSUInteger _mentions, _uses;
}
@property(nonatomic, readonly) uint64_t identifier;
/** Whether it is an object of functions. */
@property(nonatomic, readonly) BOOL hasMethods;
@end

@protocol FCCaller <NSObject>
/** Sends a CALL, and gives the client's answer to `incoming`. */
- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming;
@end

/**
 * One connection's callbacks. Each is forgotten when the last message that mentions it has been
 * dealt with, unless native code may have kept it. Then it stays until the client drops it.
 */
@interface FCCallbacks : NSObject {
  FCHandles *_handles;
  FCOutbox *_outbox;
  NSLock *_lock;
  NSMapTable *_callbacks;
}

@property(readonly) NSUInteger count;

- (instancetype)initWithHandles:(FCHandles *)handles outbox:(FCOutbox *)outbox;

/** Points the message's references at their objects. An unknown handle becomes its failure. */
- (void)bind:(FCMessage *)message caller:(id<FCCaller>)caller;

/** Ends the message's use of its callbacks. This may leave a FORGET in the outbox. */
- (void)unbind:(FCMessage *)message;

- (void)drop:(uint64_t)callback;
- (void)close;

@end
