#import "FCTrace.h"

#import "../wire/FCFailure.h"

/** More than the start of a TRACE message takes. */
static const NSUInteger FCTraceHeaderBytes = 16;

@implementation FCTrace

- (instancetype)initWithSteps:(NSUInteger)count {
  if ((self = [super init])) {
    _entries = calloc(count + 1, sizeof(FCTraceEntry));
    _count = _entries ? count : 0;
    _lock = [NSLock new];
  }
  return self;
}

- (void)dealloc {
  for (NSUInteger i = 0; i < _count; i++) {
    [_entries[i].method release];
    [_entries[i].type release];
  }
  free(_entries);
  [_lock release];
  [super dealloc];
}

- (void)record:(NSUInteger)step
         method:(FCMethod *)method
           type:(NSString *)type
    nanoseconds:(uint64_t)nanoseconds
           runs:(uint64_t)runs {
  [_lock lock];
  if (_isClosed || step >= _count) return [_lock unlock];
  FCTraceEntry *entry = &_entries[step];
  [entry->method autorelease];
  [entry->type autorelease];
  entry->method = [method retain];
  entry->type = [type retain];
  entry->nanoseconds += nanoseconds;
  entry->runs += runs;
  [_lock unlock];
}

- (BOOL)isOpen {
  return !_isClosed;
}

- (FCMessageWriter *)messageFor:(uint64_t)request limit:(NSUInteger)limit {
  [_lock lock];
  _isClosed = YES;
  [_lock unlock];
  FCMessageWriter *body = [FCMessageWriter writerWithLimit:NSUIntegerMax];
  NSUInteger count = 0;
  for (NSUInteger i = 0; i < _count; i++) {
    if (_entries[i].runs == 0) continue;
    @autoreleasepool {
      FCMessageWriter *entry = [FCMessageWriter writerWithLimit:NSUIntegerMax];
      [entry writeArrayOf:5];
      [entry writeUnsigned:i];
      [entry writeString:[_entries[i].method declaration]];
      [entry writeString:_entries[i].type];
      [entry writeUnsigned:_entries[i].nanoseconds];
      [entry writeUnsigned:_entries[i].runs];
      if (FCTraceHeaderBytes + [body length] + [entry length] > limit) break;
      [body writeEncoded:entry];
      count++;
    }
  }
  FCMessageWriter *message = [FCMessageWriter message:FCMessageTrace
                                                   id:request
                                                 more:count
                                                limit:NSUIntegerMax];
  [message writeEncoded:body];
  return message;
}

@end
