#import "FCNotices.h"

#import "../../platform/FCMemory.h"
#import "../../platform/FCThreads.h"
#import "../../reflect/types/FCClasses.h"

static const uint64_t FCMemoryStepBytes = 32 << 20;

/** A look at memory is followed by a pause of this long, plus a multiple of the time that it took.
 */
static const uint64_t FCLeastPauseNanoseconds = 500000, FCPauseForEachNanosecond = 50;

/** A look that seems slow may only have lost the processor. */
static const uint64_t FCLongestPauseNanoseconds = 20000000;

@implementation FCNotices

- (instancetype)initWithOutbox:(FCOutbox *)outbox {
  if ((self = [super init])) {
    _outbox = [outbox retain];
    _lock = [NSLock new];
    _kindsSent = [NSMutableSet new];
  }
  return self;
}

- (void)dealloc {
  [_outbox release];
  [_lock release];
  [_kindsSent release];
  [super dealloc];
}

- (void)send:(NSString *)kind text:(NSString *)text {
  FCMessageWriter *message = [FCMessageWriter writerWithLimit:NSUIntegerMax];
  [message writeArrayOf:3];
  [message writeUnsigned:FCMessageNotice];
  [message writeString:kind];
  [message writeString:text];
  [_outbox put:message];
}

- (BOOL)isFirst:(NSString *)kind {
  [_lock lock];
  BOOL isFirst = ![_kindsSent containsObject:kind];
  [_kindsSent addObject:kind];
  [_lock unlock];
  return isFirst;
}

- (void)noticeCopyOf:(id)object {
  if ([self isFirst:@"copied"]) [self send:@"copied" text:FCClassNameOfObject(object)];
}

- (void)noticeChange {
  if ([self isFirst:@"changed"])
    [self send:@"changed" text:@"Native code changed a collection that was made from an argument"];
}

- (void)watchMemory {
  uint64_t start = FCNanoseconds();
  if (start < _nextLook || ![_lock tryLock]) return;
  uint64_t used = FCMemoryInUse(), end = FCNanoseconds();
  _nextLook = end + MIN(FCLeastPauseNanoseconds + FCPauseForEachNanosecond * (end - start),
                        FCLongestPauseNanoseconds);
  BOOL hasGrown = _leastMemory && used >= _leastMemory + FCMemoryStepBytes;
  if (hasGrown || !_leastMemory || used < _leastMemory) _leastMemory = used;
  [_lock unlock];
  if (hasGrown)
    [self send:@"memory"
          text:[NSString stringWithFormat:@"%llu MiB of memory are in use",
                                          (unsigned long long)used >> 20]];
}

@end
