#import "../members/FCMembers.h"

/** Sends messages for one run, and owns what they return on its behalf. */
@interface FCInvoker : NSObject {
  FCMembers *_members;
  /** The members' policy, which they retain. */
  FCPolicy *_policy;
  FCMethod *_chosen;
  /** What snapshots have found out in this run. */
  NSMutableDictionary *_propertiesByClass;
}
/** The first method chosen since this was cleared, for the trace. */
@property(nonatomic, assign) FCMethod *chosen;

+ (instancetype)invokerWithMembers:(FCMembers *)members;

/** The call's result as a value that the current pool keeps alive. A nil target gives nil. */
- (id)invoke:(FCName *)name on:(id)target with:(const id *)values count:(NSUInteger)count;

/** The method that `receiver` implements or forwards, or nil. Fails with DENIED. */
- (FCMethod *)methodNamed:(FCName *)name of:(id)receiver;

/** The other object that `receiver` hands such a message to, or nil. */
- (id)targetOf:(id)receiver forSelector:(NSString *)name;

/** Converts the values, sends the message and loads its result. Throws what the method throws. */
- (id)invokeMethod:(FCMethod *)method
                on:(id)receiver
              with:(const id *)values
             count:(NSUInteger)count;

@end
