#import "../../wire/FCProtocol.h"
#import "FCOverrides.h"

/**
 * A real class whose methods hand their calls to the client's. There is one for each shape: a base,
 * protocols, options, and the methods' names and stated signatures. None is ever freed.
 */
@interface FCSubclass : NSObject {
  Class _madeClass;
  NSArray *_overrides, *_protocols;
  /** The selector of each override. */
  SEL *_selectors;
  BOOL _passesSelf;
}
@property(nonatomic, readonly) Class madeClass;
@property(nonatomic, readonly) NSArray *overrides;

/** Fails as FCOverridesOf does, or with LIMIT_EXCEEDED. */
+ (instancetype)subclassOf:(Class)base
                 protocols:(NSArray *)protocols
                   methods:(FCCallable *)methods
                   options:(FCSubclassOptions)options;

@end
