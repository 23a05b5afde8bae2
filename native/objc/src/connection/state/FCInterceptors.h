#import "../../../include/Farcall/FCInterceptor.h"
#import "../../wire/FCMessage.h"

/** An executor's interceptors, as one. An executor that has none has nil, which does nothing. */
@interface FCInterceptors : NSObject {
  NSArray *_interceptors;
}

- (instancetype)initWithArray:(NSArray *)interceptors;

/** Notes the arrival of a request. */
- (FCExchange *)exchangeFor:(FCMessage *)message;

/** Returns the first answer, with NSNull for null; or nil to let it run. Throws what they throw. */
- (id)request:(FCExchange *)exchange;

- (void)reply:(FCExchange *)exchange value:(id)value failure:(FCFailure *)failure;

/** @param start From FCNanoseconds. */
- (void)event:(NSString *)source arguments:(FCValue *)arguments start:(uint64_t)start;

@end
