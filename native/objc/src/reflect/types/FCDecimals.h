#import <Foundation/Foundation.h>

/** A decimal literal with no exponent and no needless zeros or sign. Nil if it is not one. */
NSString *FCPlainDecimal(NSString *literal);

/** The exact value in plain notation, which is not what GNUstep's description gives; or "NaN". */
NSString *FCDecimalText(NSDecimalNumber *number);

/** Fails with BAD_ARGUMENT if an NSDecimal cannot hold it. Foundation would round, wrap or crash.
 */
void FCCheckDecimalDigits(NSString *literal);
