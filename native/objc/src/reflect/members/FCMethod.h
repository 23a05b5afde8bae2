#import "../calls/FCRoutine.h"
#import "../convert/FCAllocation.h"
#import "FCVariadics.h"

/** What a call does besides, or in place of, sending the message. */
typedef NS_ENUM(NSUInteger, FCHandling) {
  FCHandlingPlain,
  /** Its arguments name selectors or keys, and are checked first. */
  FCHandlingGuarded,
  FCHandlingAlloc,
  FCHandlingPerform,
  FCHandlingVariadic,
  /** It cannot be called safely. */
  FCHandlingRefused,
};

/** All that can be worked out about one selector of one class before it is called. */
@interface FCMethod : FCRoutine <FCInitializer> {
 @package  // Every step reads these. As properties, such fields made a step a third dearer.
  /** The receiver's class, which is a metaclass for a class method. */
  Class _receiverClass;
  /** The class that the method is reached by, which is never a metaclass. */
  Class _class;
  /** Whether that class comes with the system. */
  BOOL _isSystem;
  /** Whether FCMembers keeps it, so that a call site may point at it. A forwarded one is not kept.
   */
  BOOL _isRemembered;
  /** Whether it is sent as to `super`: its class's own implementation runs, whatever the receiver.
   */
  BOOL _isSuper;
  SEL _selector;
  NSArray *_labels;
  FCFamily _family;
  FCHandling _handling;
  NSString *_refusal;
  const FCVariadic *_variadic;
  /** The type of a block parameter, where it is known, and whether the method may keep the block.
   */
  FCType *_block;
  BOOL _blockEscapes;
  /** The signature owns it. NULL if the method is refused. */
  const FCLayout *_layout;
}

+ (instancetype)methodNamed:(NSString *)name
                         of:(Class)cls
                   isStatic:(BOOL)isStatic
                   encoding:(const char *)encoding;

/** As in a header: `-[NSString substringWithRange:(NSRange)]`, after the result's type. */
- (NSString *)declaration;

/** Sends the message with the arguments in `frame`, and writes what it returns to `result`. */
- (void)sendTo:(id)receiver frame:(uint64_t *)frame result:(void *)result;

@end

static inline NSUInteger FCParameterCount(FCMethod *method) {
  return method->_signature->_count;
}

static inline FCType *FCParameterType(FCMethod *method, NSUInteger index) {
  return method->_signature->_parameters[index];
}

static inline FCType *FCResultType(FCMethod *method) {
  return method->_signature->_result;
}
