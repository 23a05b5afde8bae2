#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

/**
 * Which classes and selectors clients may reach. A rule is `Class` or `Class#selector`, in which
 * `*` matches any run of characters. Deny beats allow, and a deny rule also catches subclasses.
 *
 * Any policy also shuts the ways of sending a message by name, such as `performSelector:`,
 * key-value coding and NSInvocation. A policy is no sandbox: an allowed method does all that it
 * does.
 */
@interface FCPolicy : NSObject {
 @private
  NSArray *_allow, *_deny;
}

/**
 * Raises NSInvalidArgumentException for a malformed rule.
 * @param allow Nil allows all that is not denied. An empty array denies everything.
 * @param deny Nil denies nothing more.
 */
- (instancetype)initWithAllow:(nullable NSArray<NSString *> *)allow
                         deny:(nullable NSArray<NSString *> *)deny NS_DESIGNATED_INITIALIZER;

/** Shuts the ways of sending a message by name, and nothing else. */
- (instancetype)init;

@end

NS_ASSUME_NONNULL_END
