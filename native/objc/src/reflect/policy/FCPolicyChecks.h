#import "../../../include/Farcall/FCPolicy.h"
#import "../types/FCSignature.h"

/** Each check gives the reason for a refusal, or nil. So a nil policy refuses nothing. */
@interface FCPolicy (Checks)

/** For naming the class, which needs only some of it to be allowed. */
- (NSString *)refusalOfClass:(Class)cls;

/** For handing the class to native code, which can then use all of it. */
- (NSString *)refusalOfClassArgument:(Class)cls;

/** For a selector or property of instances of `cls`, or of `cls` itself. */
- (NSString *)refusalOfMember:(NSString *)member of:(Class)cls isStatic:(BOOL)isStatic;

/** For copying a value out. That runs the code of a collection whose class is the app's own. */
- (NSString *)refusalOfCopying:(id)value;

/** For reading an NSString constant, which a rule names as it would a class. */
- (NSString *)refusalOfConstant:(NSString *)name;

/** For a C function or variable, which an allow rule has to name exactly. */
- (NSString *)refusalOfSymbol:(NSString *)name;

/** Whether a class that has not been looked at may be one that can be named. */
- (BOOL)mayAllowClassNamed:(NSString *)name;

/** For a method that would be told which selector to send. */
- (NSString *)refusalOfSignature:(FCSignature *)signature named:(NSString *)selector;

@end

/** Fails with DENIED unless `refusal` is nil. */
void FCEnforce(NSString *refusal);

/** Whether `text` matches `glob`, in which `*` matches any run of characters. */
BOOL FCGlobMatches(const char *glob, const char *text);
