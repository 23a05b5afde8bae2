#import "FCCallbacks.h"

@implementation FCCallback

- (void)dealloc {
  [_names release];
  [super dealloc];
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
  if (call->_signature->_result->_kind == FCKindVoid) return;
  FCFail(FCReleasedHandle,
         @"Native code called a callback that has been released, or whose connection has ended");
}

@end

@implementation FCCallbacks

- (instancetype)initWithLink:(FCLink *)link {
  if ((self = [super init])) {
    _link = [link retain];
    _lock = [NSLock new];
    _callbacks = FCCreateIdTable();
  }
  return self;
}

- (void)dealloc {
  [_link release];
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
    callback = [[[FCCallback alloc] initWithOwner:caller reusesNatives:YES] autorelease];
    callback->_id = reference->_number;
    if (reference->_tag == FCTagMethods)
      callback->_names = [[NSSet alloc] initWithObjects:reference->_items count:reference->_count];
    NSMapInsert(_callbacks, FCKey(callback->_id), callback);
  }
  callback->_mentions++;
  callback->_uses++;
  [_lock unlock];
  return callback;
}

- (void)bind:(FCMessage *)message caller:(id<FCCaller>)caller {
  for (FCValue *reference in message->_references) {
    id object = reference->_tag == FCTagHandle
                    ? [_link->_handles objectForHandle:reference->_number]
                    : [self use:reference caller:caller];
    reference->_object = [object retain];
    if (object || message->_failure) continue;
    NSString *reason = [NSString
        stringWithFormat:@"Handle %llu has been released, or belongs to another connection",
                         (unsigned long long)reference->_number];
    message->_failure = [[[FCFailure failureWithCode:FCReleasedHandle
                                             message:reason] atStep:reference->_step] retain];
  }
}

- (void)unbind:(FCMessage *)message {
  for (FCValue *reference in message->_references) {
    if (reference->_tag == FCTagHandle) continue;
    FCCallback *callback = reference->_object;
    [_lock lock];
    BOOL isUnused = --callback->_uses == 0 && ![callback hasEscaped] &&
                    NSMapGet(_callbacks, FCKey(callback->_id)) == callback;
    if (isUnused) NSMapRemove(_callbacks, FCKey(callback->_id));
    [_lock unlock];
    if (!isUnused) continue;
    [callback retire];
    FCMessageWriter *forget = [FCMessageWriter message:FCMessageForget
                                                    id:callback->_id
                                                  more:1
                                                 limit:NSUIntegerMax];
    [forget writeUnsigned:callback->_mentions];
    [_link->_outbox put:forget];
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
