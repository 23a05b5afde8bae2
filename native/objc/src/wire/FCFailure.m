#import "FCFailure.h"

#import "../../include/Farcall/FCLimits.h"
#import "../platform/FCRuntime.h"
#import "../platform/FCThreads.h"

const FCLimits FCDefaultLimits = {
    .messageBytes = 64 << 20, .depth = 128, .steps = 1000000, .handles = 1000000};

static NSString *const FCCodeNames[] = {
    [FCClassNotFound] = @"CLASS_NOT_FOUND",
    [FCMemberNotFound] = @"MEMBER_NOT_FOUND",
    [FCBadArgument] = @"BAD_ARGUMENT",
    [FCNativeException] = @"NATIVE_EXCEPTION",
    [FCInvalidGraph] = @"INVALID_GRAPH",
    [FCReleasedHandle] = @"RELEASED_HANDLE",
    [FCDenied] = @"DENIED",
    [FCUnauthorized] = @"UNAUTHORIZED",
    [FCLimitExceeded] = @"LIMIT_EXCEEDED",
    [FCTimeout] = @"TIMEOUT",
    [FCCancelled] = @"CANCELLED",
    [FCDisconnected] = @"DISCONNECTED",
    [FCVersionMismatch] = @"VERSION_MISMATCH",
};

static NSString *FCSummaryOfThrown(id thrown) {
  if (FC_IS(thrown, NSException)) {
    return [thrown reason] ? [NSString stringWithFormat:@"%@: %@", [thrown name], [thrown reason]]
                           : [thrown name];
  }
  if (FC_IS(thrown, NSError)) {
    return
        [NSString stringWithFormat:@"%@ %ld: %@", [thrown domain], (long)[(NSError *)thrown code],
                                   [thrown localizedDescription]];
  }
  return [NSString stringWithFormat:@"Native code threw %@", thrown];
}

@implementation FCFailure

@synthesize code = _code, step = _step, thrown = _thrown;

+ (instancetype)failureWithCode:(FCCode)code
                        message:(NSString *)message
                           step:(NSInteger)step
                         thrown:(id)thrown {
  FCFailure *failure = [[self alloc] initWithName:@"FCFailure" reason:message userInfo:nil];
  failure->_code = code;
  failure->_step = step;
  failure->_thrown = [thrown retain];
  return [failure autorelease];
}

+ (instancetype)failureWithCode:(FCCode)code message:(NSString *)message {
  return [self failureWithCode:code message:message step:FCNoStep thrown:nil];
}

+ (instancetype)failureWithThrown:(id)thrown {
  if (FC_IS(thrown, FCFailure)) return thrown;
  NSString *message;
  @try {
    message = FCSummaryOfThrown(thrown);
  } @catch (id ignored) {
    message = @"Native code threw an object that cannot describe itself";
  }
  return [self failureWithCode:FCNativeException message:message step:FCNoStep thrown:thrown];
}

- (void)dealloc {
  [_thrown release];
  [super dealloc];
}

- (NSString *)codeName {
  return FCCodeNames[_code];
}

/** An app that catches one sees only an NSException. */
- (NSDictionary *)userInfo {
  return @{@"code" : [self codeName]};
}

- (NSString *)sentence {
  NSString *reason = [self reason] ?: @"";
  // Native code's own words are left as they are.
  return _thrown || [reason hasSuffix:@"?"] || [reason hasSuffix:@"."]
             ? reason
             : [reason stringByAppendingString:@"."];
}

- (instancetype)atStep:(NSInteger)step {
  return [FCFailure failureWithCode:_code message:[self reason] step:step thrown:_thrown];
}

- (instancetype)within:(NSString *)place {
  NSString *message = [NSString stringWithFormat:@"%@: %@", place, [self reason]];
  return [FCFailure failureWithCode:_code message:message step:_step thrown:_thrown];
}

@end

void FCFail(FCCode code, NSString *format, ...) {
  va_list values;
  va_start(values, format);
  NSString *message = [[[NSString alloc] initWithFormat:format arguments:values] autorelease];
  va_end(values);
  @throw [FCFailure failureWithCode:code message:message];
}

void FCCheckDepth(NSUInteger depth, NSUInteger limit) {
  if (depth > limit) {
    FCFail(FCLimitExceeded, @"A value is nested more than %lu deep, or contains itself",
           (unsigned long)limit);
  }
  if (FCStackIsLow()) FCFail(FCLimitExceeded, @"The nesting is too deep for this thread's stack");
}
