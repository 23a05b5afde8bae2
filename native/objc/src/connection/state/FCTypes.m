#import "FCTypes.h"

#import "../../reflect/types/FCClasses.h"
#import "../../reflect/types/FCSupertypes.h"

@implementation FCTypes

- (instancetype)initWithOutbox:(FCOutbox *)outbox {
  if ((self = [super init])) {
    _outbox = [outbox retain];
    _lock = [NSLock new];
    _ids = [NSMutableDictionary new];
  }
  return self;
}

- (void)dealloc {
  [_outbox release];
  [_lock release];
  [_ids release];
  [super dealloc];
}

/** TYPE is queued under the lock, so that no other thread's use of the id can overtake it. */
- (uint64_t)idOfTypeNamed:(NSString *)name {
  [_lock lock];
  @try {
    NSNumber *known = [_ids objectForKey:name];
    if (known) return [known unsignedLongLongValue];
    uint64_t type = [_ids count] + 1;
    Class cls = FCFindClass(name);
    NSArray *names = cls ? FCNamesOfClassAndSupertypes(cls) : @[ name ];
    FCMessageWriter *message = [FCMessageWriter message:FCMessageHandleType
                                                     id:type
                                                   more:[names count]
                                                  limit:NSUIntegerMax];
    for (NSString *each in names) [message writeString:each];
    [_ids setObject:@(type) forKey:name];
    [_outbox put:message];
    return type;
  } @finally {
    [_lock unlock];
  }
}

@end
