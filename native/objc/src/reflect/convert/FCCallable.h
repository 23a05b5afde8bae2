#import "FCIncoming.h"

/**
 * Something that native code can be given as a block or a delegate: a client's callback, a stream's
 * emitter or a completion.
 *
 * Nothing says when native code is done with an `assign` delegate, or on GNUstep with a copied
 * block. One that may have been kept is therefore never freed. It holds only its callable, which
 * lets go of everything else when it retires.
 */
@interface FCCallable : NSObject {
  /** The blocks by signature, and the delegate, so that one function is one native object. */
  NSMutableDictionary *_natives;
  id _owner;
  BOOL _hasEscaped, _reusesNatives, _isRetired;
  NSUInteger _holders;
}

/** What calls are passed on to. It is retained, and is nil once the callable has retired. */
@property(readonly) id owner;

/** Whether native code may hold it beyond the call that it was passed to. */
@property(readonly) BOOL hasEscaped;

@property(readonly) BOOL isRetired;

/** One that reuses its natives forms a cycle with them, and has to be retired. */
- (instancetype)initWithOwner:(id)owner reusesNatives:(BOOL)reusesNatives;

- (id)blockWithSignature:(FCSignature *)signature escapes:(BOOL)escapes;

/** @param protocol The name of a protocol to conform to and take signatures from, or nil. */
- (id)delegateAdopting:(NSString *)protocol;

/** A delegate for an app that will retain it, and that is freed like any object. */
- (id)proxyAdopting:(NSString *)protocol;

/** Counts a holder that will say when it is done. While there is one, the callable has escaped. */
- (void)beginHold;
- (void)endHold;

/** Lets go of the natives and the owner. The first call returns the owner. */
- (id)retire;

// For subclasses.

/** Called, on any thread, when the last holder is done. */
- (void)didBecomeUnused;

- (BOOL)canBeBlock;
- (BOOL)canBeDelegate;

/** Whether a delegate answers the selector. `declared` is nil if nothing declares it. */
- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared;

/** The names of an object of functions. Nil for any other callable. */
- (NSArray *)methodNames;

/** The C function type that the client gave for one of those names, or nil. */
- (NSString *)statedSignatureOf:(NSString *)name;

/** Whether it runs natively, with no client to ask. */
- (BOOL)isRecorded;

/** What handles the method of that name: itself, unless it is a map of callables. */
- (FCCallable *)handlerOf:(NSString *)name;

/** Whether its caller expects exceptions, so that one may be raised outside any request. */
- (BOOL)raisesAnywhere;

/** Handles a call, on the caller's thread. */
- (void)receive:(FCIncoming *)call;

@end

/** Null for an empty LIST, the item of a LIST of one, and otherwise the LIST. */
id FCOneOrList(FCValue *list);

/** Hands a native call to the callable. Raises its failure only where something can catch it. */
void FCDeliver(FCCallable *callable, const FCArrival *arrival);

/** The same for a call that came to an entry. `arrival` needs no frame and no result. */
void FCDeliverRegisters(FCCallable *callable, FCArrival arrival, const FCLayout *layout,
                        FCRegisters *registers);
