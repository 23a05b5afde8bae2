#import <Foundation/Foundation.h>

#import "../platform/FCRuntime.h"
#import "FCProtocol.h"

/**
 * A name from a message. The reader gives equal names one object, which makes it a call site: the
 * reflect layer leaves there what it found last.
 */
@interface FCName : NSObject {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  NSString *_text;
  NSData *_utf8;
  // These are never freed while the executor lives, and any thread may replace them.
  void *_Atomic _method, *_Atomic _getter, *_Atomic _setter, *_Atomic _class;
}

+ (instancetype)nameWithText:(NSString *)text;

@end

/**
 * A tagged value of the protocol. Everywhere in the executor a "value" is nil, one of these, or an
 * ordinary object that stands for itself. Lists and maps stay in this form until a parameter needs
 * a collection, so they keep their order, their nils and their RETAIN marks.
 */
@interface FCValue : NSObject {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  FCTag _tag;
  /** Whether the value is or holds a reference, which a run replaces before using it. */
  BOOL _hasReferences;
  NSUInteger _depth;
  /** The slot, handle, callback or shared value. */
  uint64_t _number;
  /** The step that mentions a handle, or the LAMBDA that a shared value belongs to. */
  NSInteger _step;
  /** The class, exposed object or type. */
  FCName *_name;
  /** What a handle, callback or mark stands for; a refusal's reason; a collection once built. */
  id _object;
  /**
   * A list's items; a map's keys and values in turn; the operand of a CAST; what the client last
   * sent for a SHARED; the names of METHODS, each of which is a CAST if it states a signature; or
   * the operand of a DECLARED, and then its classes and types in turn.
   */
  id *_items;
  NSUInteger _count, _capacity;
}

+ (instancetype)valueWithTag:(FCTag)tag;
+ (instancetype)valueWithTag:(FCTag)tag object:(id)object;

- (void)add:(id)item;
- (void)put:(id)key value:(id)value;

@end

/** `value` if it is tagged, and nil if it is an ordinary object. */
static inline FCValue *FCTagged(id value) {
  return FC_IS_EXACTLY(value, FCValue) ? value : nil;
}

static inline BOOL FCHasTag(id value, FCTag tag) {
  return FCTagged(value) && ((FCValue *)value)->_tag == tag;
}

/** What a CLASS, EXPOSED or CAST names. */
static inline NSString *FCNameInValue(FCValue *value) {
  return value->_name->_text;
}

/** The NSNumber that stands for a boolean. No other number is identical to it. */
NSNumber *FCBoolean(BOOL value);

static inline BOOL FCIsBoolean(id value) {
  return value == FCBoolean(YES) || value == FCBoolean(NO);
}

NSDate *FCDateFromMilliseconds(double milliseconds);

/** A whole number whenever the date is the nearest that NSDate has to a whole millisecond. */
double FCMillisecondsFromDate(NSDate *date);
