#import "FCCallbacks.h"

@interface FCCallback ()
/** It is replaced and never changed, since any thread may be reading it. */
@property(retain) NSDictionary *methods;
@end

@implementation FCCallback

@synthesize identifier = _id, hasMethods = _hasMethods, methods = _methods;

- (instancetype)initWithReference:(FCValue *)reference caller:(id<FCCaller>)caller {
  if ((self = [super initWithOwner:caller reusesNatives:YES])) {
    _id = reference->_number;
    _hasMethods = reference->_tag == FCTagMethods;
  }
  return self;
}

/** The client's object may have gained methods since it was last sent. */
- (void)learnMethodsFrom:(FCValue *)reference {
  if (!_hasMethods || reference->_count == 0) return;
  NSMutableDictionary *methods = [NSMutableDictionary dictionaryWithDictionary:self.methods ?: @{}];
  for (NSUInteger i = 0; i < reference->_count; i++) {
    id item = reference->_items[i];
    BOOL isStated = FC_IS_EXACTLY(item, FCValue);
    [methods setObject:isStated ? FCNameInValue(item) : (id)[NSNull null]
                forKey:isStated ? ((FCValue *)item)->_items[0] : item];
  }
  self.methods = methods;
}

- (void)dealloc {
  [_methods release];
  [super dealloc];
}

- (void)beginUse {
  _mentions++;
  _uses++;
}

- (void)endUse {
  _uses--;
}

- (BOOL)isUnused {
  return _uses == 0 && ![self hasEscaped];
}

- (FCFlags)flags {
  return _flags;
}

- (void)addFlags:(FCFlags)flags {
  _flags |= flags & (FCFlagLive | FCFlagNatural);
}

- (uint64_t)identifierBeside:(id<FCHandleTable>)handles {
  return [(id<FCCaller>)[self owner] handles] == handles ? _id : 0;
}

- (void)didBecomeUnused {
  [(id<FCCaller>)[self owner] forgetIfUnused:self];
}

- (void)notifyWith:(FCValue *)arguments {
  [(id<FCCaller>)[self owner] notify:self with:arguments];
}

- (NSUInteger)mentions {
  return _mentions;
}

- (BOOL)canBeBlock {
  return !_hasMethods;
}

- (BOOL)canBeDelegate {
  return _hasMethods;
}

- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  return [self.methods objectForKey:selector] != nil;
}

- (NSArray *)methodNames {
  return _hasMethods ? [[self.methods allKeys] sortedArrayUsingSelector:@selector(compare:)] ?: @[]
                     : nil;
}

- (NSString *)statedSignatureOf:(NSString *)name {
  id signature = [self.methods objectForKey:name];
  return signature == [NSNull null] ? nil : signature;
}

- (void)receive:(FCIncoming *)call {
  id<FCCaller> caller = [self owner];
  if (caller) return [caller call:self with:call];
  if (call.returnsVoid) return;
  FCFail(FCReleasedHandle,
         @"Native code called a callback that has been released, or whose connection has ended");
}

@end

@implementation FCCallbacks

- (instancetype)initWithHandles:(FCHandles *)handles outbox:(FCOutbox *)outbox {
  if ((self = [super init])) {
    _handles = [handles retain];
    _outbox = [outbox retain];
    _lock = [NSLock new];
    _callbacks = FCCreateIdTable();
  }
  return self;
}

- (void)dealloc {
  [_handles release];
  [_outbox release];
  [_lock release];
  [_callbacks release];
  [super dealloc];
}

- (NSUInteger)count {
  [_lock lock];
  NSUInteger count = NSCountMapTable(_callbacks);
  [_lock unlock];
  return count;
}

- (FCCallback *)use:(FCValue *)reference caller:(id<FCCaller>)caller {
  [_lock lock];
  FCCallback *callback = [[(id)NSMapGet(_callbacks, FCKey(reference->_number)) retain] autorelease];
  if (!callback) {
    callback = [[[FCCallback alloc] initWithReference:reference caller:caller] autorelease];
    NSMapInsert(_callbacks, FCKey(callback.identifier), callback);
  }
  [callback learnMethodsFrom:reference];
  [callback beginUse];
  [_lock unlock];
  return callback;
}

- (void)bind:(FCMessage *)message caller:(id<FCCaller>)caller {
  for (FCValue *reference in message.references) {
    id object = reference->_tag == FCTagHandle ? [_handles objectForHandle:reference->_number]
                                               : [self use:reference caller:caller];
    reference->_object = [object retain];
    if (object || message.failure) continue;
    NSString *reason = [NSString
        stringWithFormat:@"Handle %llu has been released, or belongs to another connection",
                         (unsigned long long)reference->_number];
    message.failure = [[FCFailure failureWithCode:FCReleasedHandle
                                          message:reason] atStep:reference->_step];
  }
  if (message.flags) [self mark:message with:message.flags];
}

- (void)mark:(FCMessage *)message with:(FCFlags)flags {
  for (FCValue *reference in message.references) {
    if (reference->_tag != FCTagHandle) [(FCCallback *)reference->_object addFlags:flags];
  }
}

- (void)unbind:(FCMessage *)message {
  for (FCValue *reference in message.references) {
    if (reference->_tag == FCTagHandle) continue;
    FCCallback *callback = reference->_object;
    [_lock lock];
    [callback endUse];
    [_lock unlock];
    [self forgetIfUnused:callback];
  }
}

- (void)forgetIfUnused:(FCCallback *)callback {
  [[callback retain] autorelease];
  [_lock lock];
  BOOL isUnused =
      [callback isUnused] && NSMapGet(_callbacks, FCKey(callback.identifier)) == callback;
  if (isUnused) NSMapRemove(_callbacks, FCKey(callback.identifier));
  [_lock unlock];
  if (!isUnused) return;
  [callback retire];
  FCMessageWriter *forget = [FCMessageWriter message:FCMessageForget
                                                  id:callback.identifier
                                                more:1
                                               limit:NSUIntegerMax];
  [forget writeUnsigned:[callback mentions]];
  [_outbox put:forget];
}

- (void)drop:(uint64_t)callback {
  [_lock lock];
  [(FCCallback *)NSMapGet(_callbacks, FCKey(callback)) retire];
  NSMapRemove(_callbacks, FCKey(callback));
  [_lock unlock];
}

- (void)close {
  [_lock lock];
  for (FCCallback *callback in NSAllMapTableValues(_callbacks)) [callback retire];
  NSResetMapTable(_callbacks);
  [_lock unlock];
}

@end
