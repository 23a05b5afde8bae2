#import "FCCallbacks.h"

@implementation FCCallback

@synthesize identifier = _id;

- (instancetype)initWithReference:(FCValue *)reference caller:(id<FCCaller>)caller {
  if ((self = [super initWithOwner:caller reusesNatives:YES])) {
    _id = reference->_number;
    if (reference->_tag == FCTagMethods)
      _names = [[NSSet alloc] initWithObjects:reference->_items count:reference->_count];
  }
  return self;
}

- (void)dealloc {
  [_names release];
  [super dealloc];
}

- (void)beginUse {
  _mentions++;
  _uses++;
}

/** Returns YES if no message uses it any more. */
- (BOOL)endUse {
  return --_uses == 0;
}

- (NSUInteger)mentions {
  return _mentions;
}

- (BOOL)hasMethods {
  return _names != nil;
}

- (BOOL)canBeBlock {
  return !_names;
}

- (BOOL)canBeDelegate {
  return _names != nil;
}

- (BOOL)implements:(NSString *)selector declaredAs:(FCSignature *)declared {
  return [_names containsObject:selector];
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
}

- (void)unbind:(FCMessage *)message {
  for (FCValue *reference in message.references) {
    if (reference->_tag == FCTagHandle) continue;
    FCCallback *callback = reference->_object;
    [_lock lock];
    BOOL isUnused = [callback endUse] && ![callback hasEscaped] &&
                    NSMapGet(_callbacks, FCKey(callback.identifier)) == callback;
    if (isUnused) NSMapRemove(_callbacks, FCKey(callback.identifier));
    [_lock unlock];
    if (!isUnused) continue;
    [callback retire];
    FCMessageWriter *forget = [FCMessageWriter message:FCMessageForget
                                                    id:callback.identifier
                                                  more:1
                                                 limit:NSUIntegerMax];
    [forget writeUnsigned:[callback mentions]];
    [_outbox put:forget];
  }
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
