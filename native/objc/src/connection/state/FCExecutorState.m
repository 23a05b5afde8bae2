#import "FCExecutorState.h"

#import "../../reflect/types/FCSuggestions.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"

@interface FCExecutorState ()
- (FCCallable *)offerNamed:(NSString *)name;
@end

@interface FCRemote : FCCallable {
  NSString *_name;
}
@property(nonatomic, retain) NSString *name;
@end

@implementation FCRemote

@synthesize name = _name;

- (void)dealloc {
  [_name release];
  [super dealloc];
}

- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  FCCallable *offer = [[self owner] offerNamed:_name];
  // With no offer, a declared selector has to get as far as the error that says so.
  return offer && [offer canBeDelegate] ? [offer implements:selector declaredAs:declared]
                                        : declared != nil;
}

/** The app calls it on purpose, and can catch what it raises. */
- (BOOL)raisesAnywhere {
  return YES;
}

- (void)receive:(FCIncoming *)call {
  FCCallable *offer = [[self owner] offerNamed:_name];
  if (!offer) FCFail(FCMemberNotFound, @"No client exposes an object named '%@'", _name);
  [offer receive:call];
}

@end

@implementation FCExecutorState

@synthesize members = _members, interceptors = _interceptors,
            mainThreadWaitNanoseconds = _mainThreadWaitNanoseconds;

- (instancetype)initWithMembers:(FCMembers *)members
                   interceptors:(NSArray *)interceptors
                 mainThreadWait:(NSTimeInterval)wait {
  if ((self = [super init])) {
    _members = [members retain];
    _interceptors =
        [interceptors count] ? [[FCInterceptors alloc] initWithArray:interceptors] : nil;
    _mainThreadWaitNanoseconds = (uint64_t)(fmin(fmax(wait, 0), 1e9) * 1e9);
    _lock = [NSLock new];
    _exposed = [NSMutableDictionary new];
    _offered = [NSMutableDictionary new];
  }
  return self;
}

- (void)dealloc {
  [_members release];
  [_interceptors release];
  [_lock release];
  [_exposed release];
  [_offered release];
  [super dealloc];
}

- (NSUInteger)backlogBytes {
  return 4 * _members.limits.messageBytes;
}

- (void)expose:(id)object as:(NSString *)name {
  [_lock lock];
  id previous = [[_exposed objectForKey:name] retain];
  object ? [_exposed setObject:object forKey:name] : [_exposed removeObjectForKey:name];
  [_lock unlock];
  [previous release];
}

- (id)exposedObjectNamed:(NSString *)name {
  [_lock lock];
  id object = [[[_exposed objectForKey:name] retain] autorelease];
  NSArray *names = object ? nil : [_exposed allKeys];
  [_lock unlock];
  if (!object)
    FCFail(FCMemberNotFound, @"The app exposes no object named '%@'%@", FCAbridge(name, 200),
           FCSuggest(name, names));
  return object;
}

- (void)replaceOffer:(FCCallable *)previous with:(FCCallable *)next named:(NSString *)name {
  [_lock lock];
  NSMutableArray *offers = [NSMutableArray arrayWithArray:[_offered objectForKey:name] ?: @[]];
  if (previous) [offers removeObjectIdenticalTo:previous];
  if (next) [offers addObject:next];
  [offers count] ? [_offered setObject:offers forKey:name] : [_offered removeObjectForKey:name];
  [_lock unlock];
}

- (FCCallable *)offerNamed:(NSString *)name {
  [_lock lock];
  FCCallable *offer = [[[[_offered objectForKey:name] lastObject] retain] autorelease];
  [_lock unlock];
  return offer;
}

- (id)remoteNamed:(NSString *)name protocol:(NSString *)protocol {
  FCRemote *remote = [[[FCRemote alloc] initWithOwner:self reusesNatives:NO] autorelease];
  remote.name = [[name copy] autorelease];
  return [remote proxyAdopting:protocol];
}

@end
