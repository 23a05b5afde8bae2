#import "../../include/Farcall/FCInterceptor.h"
#import "../wire/FCGraph.h"

@interface FCActivity (Making)

/** @param since From FCNanoseconds. */
+ (instancetype)activity:(FCActivityKind)kind
                 request:(uint64_t)request
                   steps:(NSArray *)steps
                   value:(id)value
                    code:(NSString *)code
                   since:(uint64_t)since;

@end

NSArray *FCDescribeSteps(FCGraph *graph);

void FCTellInterceptors(NSArray *interceptors, FCActivity *activity);

/** The first interceptor's answer, or nil. Throws an answer that is an error. */
id FCAskInterceptors(NSArray *interceptors, FCActivity *request);
