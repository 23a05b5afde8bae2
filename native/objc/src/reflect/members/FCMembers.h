#import "../../../include/Farcall/FCLimits.h"
#import "../../wire/FCFailure.h"
#import "../policy/FCPolicyChecks.h"
#import "FCMethod.h"

/** Finds classes and methods under one policy, and remembers them. Any thread may use it. */
@interface FCMembers : NSObject {
  FCPolicy *_policy;
  FCLimits _limits;
  NSLock *_lock;
  /** By receiver class and selector. Only what the policy allows is here, and nothing leaves. */
  NSMutableDictionary *_methods;
}
/** Nil if everything is allowed. */
@property(nonatomic, readonly) FCPolicy *policy;
@property(nonatomic, readonly) FCLimits limits;

- (instancetype)initWithPolicy:(FCPolicy *)policy limits:(FCLimits)limits;

/** Fails with CLASS_NOT_FOUND or DENIED. */
- (Class)classNamed:(FCName *)name;

/** What a name means in source: a class, or else an NSString constant. */
- (id)lookUp:(FCName *)name;

/** The method, or nil if the class has none. Fails with DENIED. */
- (FCMethod *)methodNamed:(FCName *)name of:(Class)cls isStatic:(BOOL)isStatic;

/** An instance method as `super` reaches it, in a subclass of `cls`. */
- (FCMethod *)superMethodNamed:(NSString *)name of:(Class)cls;

/** A method, without asking the policy, for a call that stands in for one that it has allowed. */
- (FCMethod *)twinNamed:(NSString *)name of:(FCMethod *)method;

/** The method that `receiver` says it will forward, or nil. */
- (FCMethod *)forwardedMethodNamed:(FCName *)name by:(id)receiver;

/** MEMBER_NOT_FOUND, with near names. */
- (FCFailure *)failureToFind:(NSString *)name of:(Class)cls isStatic:(BOOL)isStatic;

@end
