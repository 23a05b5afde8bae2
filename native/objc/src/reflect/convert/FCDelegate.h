#import "FCCallable.h"

/** An object that hands its messages to a callable. It is a proxy, so that none is inherited. */
@interface FCDelegate : NSProxy {
  FCCallable *_callable;
  /** The names of the protocols that it has been cast to. */
  NSArray *_protocols;
  /** Signatures by selector, once they have been asked for. */
  NSMutableDictionary *_signatures;
}

+ (instancetype)delegateCalling:(FCCallable *)callable;

@end

/** Fails unless the callable's stated signatures are right, and `protocol` can give the others. */
void FCCheckDelegate(FCCallable *callable, NSString *protocol);

/** A function, since any method of the proxy would hide a client's method of that name. */
void FCDelegateAdopt(FCDelegate *delegate, NSString *protocol);
