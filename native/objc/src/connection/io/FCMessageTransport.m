#import "FCMessageTransport.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCMessageWriter.h"

@implementation FCMessageTransport

- (instancetype)initWithSender:(id<FCSender>)sender mostWaitingBytes:(NSUInteger)most {
  if ((self = [super init])) {
    _monitor = [NSCondition new];
    _sender = [sender retain];
    _inbox = [FCQueue new];
    _mostWaitingBytes = most;
  }
  return self;
}

- (void)dealloc {
  [_monitor release];
  [_sender release];
  [_inbox release];
  [super dealloc];
}

- (void)receive:(NSData *)message {
  // The caller may reuse its buffer, and `copy` would only retain immutable data.
  NSData *copy = [[NSData alloc] initWithBytes:[message bytes] length:[message length]];
  [_monitor lock];
  _isClosed |= _waitingBytes > _mostWaitingBytes;
  if (!_isClosed) {
    [_inbox put:copy];
    _waitingBytes += [copy length] + 1;
  }
  [_monitor signal];
  [_monitor unlock];
  [copy release];
}

- (BOOL)awaitInputUpTo:(NSUInteger)limit milliseconds:(int)milliseconds {
  NSDate *deadline =
      milliseconds < 0 ? nil : [NSDate dateWithTimeIntervalSinceNow:milliseconds / 1000.0];
  [_monitor lock];
  if (!_isClosed && !_isWoken && [_inbox count] == 0)
    deadline ? (void)[_monitor waitUntilDate:deadline] : [_monitor wait];
  _isWoken = NO;
  BOOL isOpen = !_isClosed;
  [_monitor unlock];
  return isOpen;
}

- (NSData *)takeMessageUpTo:(NSUInteger)limit {
  [_monitor lock];
  NSData *message = _isClosed ? nil : [[_inbox take] autorelease];
  if (message) _waitingBytes -= [message length] + 1;
  [_monitor unlock];
  if ([message length] <= limit) return message;
  FCFail(FCLimitExceeded, @"A message of %lu bytes is over the limit of %lu",
         (unsigned long)[message length], (unsigned long)limit);
}

- (void)wake {
  [_monitor lock];
  _isWoken = YES;
  [_monitor signal];
  [_monitor unlock];
}

- (void)write:(NSArray *)messages {
  for (FCMessageWriter *message in messages) {
    if (![_sender send:[NSData dataWithBytes:[message bytes] length:[message length]] from:self])
      return [self close];
  }
}

- (void)close {
  [_monitor lock];
  _isClosed = YES;
  [_monitor signal];
  [_monitor unlock];
}

- (void)finish {
  [_sender transportDidFinish:self];
}

@end
