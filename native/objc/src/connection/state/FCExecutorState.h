#import "../../graph/FCScope.h"
#import "../../reflect/convert/FCCallable.h"
#import "../../reflect/members/FCMembers.h"
#import "FCInterceptors.h"

/** What all the connections of one executor share. Any thread may use it. */
@interface FCExecutorState : NSObject <FCExposedObjects> {
  FCMembers *_members;
  FCInterceptors *_interceptors;
  uint64_t _mainThreadWaitNanoseconds;
  NSLock *_lock;
  NSMutableDictionary *_exposed;
  /** For each name, the callbacks that clients offer under it, oldest first. */
  NSMutableDictionary *_offered;
}
@property(nonatomic, readonly) FCMembers *members;
/** Nil if there are none. */
@property(nonatomic, readonly) FCInterceptors *interceptors;
@property(nonatomic, readonly) uint64_t mainThreadWaitNanoseconds;

- (instancetype)initWithMembers:(FCMembers *)members
                   interceptors:(NSArray *)interceptors
                 mainThreadWait:(NSTimeInterval)wait;

/** The most that unanswered requests, or unsent output, may hold. */
- (NSUInteger)backlogBytes;

/** A nil object withdraws the name. */
- (void)expose:(id)object as:(NSString *)name;

/** Swaps one client's offer for another. Either may be nil. */
- (void)replaceOffer:(FCCallable *)previous with:(FCCallable *)next named:(NSString *)name;

/** A proxy that calls whatever is the latest offer under `name` at the time. */
- (id)remoteNamed:(NSString *)name protocol:(NSString *)protocol;

@end
