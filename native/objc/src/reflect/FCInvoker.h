#import "FCMembers.h"

/** Sends messages for one run, and owns what they return on its behalf. */
@interface FCInvoker : NSObject {
 @public
  FCMembers *_members;
  /** The first method chosen since this was cleared, for the trace. Not retained. */
  FCMethod *_chosen;
  /** What snapshots have found out in this run. */
  NSMutableDictionary *_propertiesByClass;
}

+ (instancetype)invokerWithMembers:(FCMembers *)members;

/** The call's result as a value that the current pool keeps alive. A nil target gives nil. */
- (id)invoke:(FCName *)name on:(id)target with:(const id *)values count:(NSUInteger)count;

/** The method that `receiver` implements or forwards, or nil. Fails with DENIED. */
- (FCMethod *)methodNamed:(FCName *)name of:(id)receiver;

- (id)call:(FCMethod *)method on:(id)receiver with:(const id *)values count:(NSUInteger)count;

@end
