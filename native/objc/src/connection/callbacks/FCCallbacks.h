#import "../../graph/FCNotifiable.h"
#import "../../reflect/convert/FCCallable.h"
#import "../../wire/FCMessage.h"
#import "../io/FCOutbox.h"
#import "../state/FCHandles.h"

/** A client's function or object of functions. Its owner is the FCPendingCalls that it calls
 * through. */
@interface FCCallback : FCCallable <FCNotifiable, FCClientCallable> {
  uint64_t _id;
  BOOL _hasMethods;
  _Atomic FCFlags _flags;
  /** The stated signature, or NSNull, for each selector. */
  NSDictionary *_methods;
  // The table's lock guards these.
  NSUInteger _mentions, _uses;
}
@property(nonatomic, readonly) uint64_t identifier;
/** Whether it is an object of functions. */
@property(nonatomic, readonly) BOOL hasMethods;
/** How its arguments are written: the LIVE and NATURAL flags of all that has mentioned it. */
@property(readonly) FCFlags flags;
@end

@protocol FCCaller <NSObject>
/** Sends a CALL, and gives the client's answer to `incoming`. */
- (void)call:(FCCallback *)callback with:(FCIncoming *)incoming;
/** Sends a CALL that gets no answer. */
- (void)notify:(FCCallback *)callback with:(FCValue *)arguments;
/** Nothing native holds the callback any more. */
- (void)forgetIfUnused:(FCCallback *)callback;
- (FCHandles *)handles;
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

/** Adds to the flags of each callback in a message that has been bound. */
- (void)mark:(FCMessage *)message with:(FCFlags)flags;

/** Ends the message's use of its callbacks. This may leave a FORGET in the outbox. */
- (void)unbind:(FCMessage *)message;

/** Leaves a FORGET in the outbox, unless a message or native code may still use the callback. */
- (void)forgetIfUnused:(FCCallback *)callback;

- (void)drop:(uint64_t)callback;
- (void)close;

@end
