#import "FCMessage.h"

static const struct {
  const char *name;
  NSUInteger least, most;
} FCMessageForms[] = {
    [FCMessageRun] = {"RUN", 7, 8},
    [FCMessageStream] = {"STREAM", 7, 7},
    [FCMessagePull] = {"PULL", 2, 2},
    [FCMessageCancel] = {"CANCEL", 2, 2},
    [FCMessageRelease] = {"RELEASE", 1, NSUIntegerMax},
    [FCMessageReturn] = {"RETURN", 3, 3},
    [FCMessageThrow] = {"THROW", 5, 5},
    [FCMessageDrop] = {"DROP", 2, 2},
    [FCMessageExpose] = {"EXPOSE", 4, 4},
    [FCMessageQuery] = {"QUERY", 3, NSUIntegerMax},
};

@implementation FCMessage

- (void)dealloc {
  [_failure release];
  [_references release];
  [_graph release];
  [_keep release];
  [_name release];
  [_value release];
  [super dealloc];
}

@end

/**
 * Finds the callbacks in a message that was refused, since the client counts those mentions too.
 * Only a FUNCTION or METHODS is an array that begins with their tags, so no structure is needed.
 */
static void FCScanForCallbacks(NSData *bytes, NSMutableArray *references) {
  FCMessageReader input = FCReaderOfData(bytes);
  @try {
    while (input.at < input.end) {
      FCToken token = FCReadToken(&input);
      if (token.kind != FCTokenArray || token.length < 2) continue;
      FCMessageReader ahead = input;
      FCToken tag = FCReadToken(&ahead);
      if (tag.kind != FCTokenUnsigned ||
          (tag.natural != FCTagFunction && tag.natural != FCTagMethods))
        continue;
      FCValue *callback = [FCValue valueWithTag:(FCTag)tag.natural];
      callback->_number = FCReadNatural(&ahead, 1, FCIdLimit - 1, "a callback");
      [references addObject:callback];
    }
  } @catch (FCFailure *ignored) {
    // Nothing can be read beyond broken MessagePack.
  }
}

@implementation FCDecoder

- (instancetype)initWithLimits:(FCLimits)limits {
  if ((self = [super init])) _limits = limits;
  return self;
}

- (FCMessage *)decode:(NSData *)bytes {
  FCMessage *message = [[FC_CLASS(FCMessage) new] autorelease];
  message->_size = [bytes length];
  _references = message->_references = [FC_CLASS(NSMutableArray) new];
  _input = FCReaderOfData(bytes);
  _graph = nil;
  _step = FCNoStep;
  @try {
    [self read:message];
    if (_input.at != _input.end) FCFail(FCInvalidGraph, @"Bytes follow the end of the message");
  } @catch (id thrown) {
    message->_failure = [[[FCFailure failureWithThrown:thrown] atStep:_step] retain];
    [_references removeAllObjects];
    FCScanForCallbacks(bytes, _references);
  }
  return message;
}

- (void)read:(FCMessage *)message {
  NSUInteger length = FCReadKind(&_input, FCTokenArray, "a message, which is an array").length;
  FCExpectLength(length, 1, NSUIntegerMax, "a message");
  FCMessageType type = message->_type = (FCMessageType)FCReadNatural(
      &_input, FCMessageRun, FCMessageQuery, "a type of message that may follow HELLO");
  if (type != FCMessageRelease && length > 1) message->_id = [self readId:"an id"];
  FCExpectLength(length, FCMessageForms[type].least, FCMessageForms[type].most,
                 FCMessageForms[type].name);
  switch (type) {
    case FCMessageRun:
      message->_graph = [[FC_CLASS(FCGraph) readFrom:self isStream:NO] retain];
      message->_value = [[self readValue] retain];
      [self readLaneOf:message];
      message->_trace = FCReadKind(&_input, FCTokenBoolean, "true or false for trace").natural != 0;
      if (length == 8 && !FCSkipNil(&_input)) [self readKeepOf:message];
      break;
    case FCMessageStream:
      message->_graph = [[FCGraph readFrom:self isStream:YES] retain];
      [self readLaneOf:message];
      message->_capacity =
          (NSUInteger)FCReadNatural(&_input, 1, NSUIntegerMax, "a capacity from 1");
      message->_overflow =
          (FCOverflow)FCReadNatural(&_input, 0, FCOverflowDropLatest, "an overflow policy");
      break;
    case FCMessageRelease:
      message->_value = [[FCValue valueWithTag:FCTagList] retain];
      while (--length) [message->_value add:@(FCReadNatural(&_input, 0, UINT64_MAX, "a handle"))];
      break;
    case FCMessageReturn: message->_value = [[self readValue] retain]; break;
    case FCMessageThrow: [self readValues:3 of:message]; break;
    case FCMessageExpose:
      message->_name = [FCReadString(&_input, "a name") retain];
      message->_value = [[self readValue] retain];
      if (message->_value && !FCHasTag(message->_value, FCTagFunction) &&
          !FCHasTag(message->_value, FCTagMethods)) {
        FCFail(FCInvalidGraph, @"EXPOSE takes a FUNCTION, a METHODS or nil");
      }
      break;
    case FCMessageQuery:
      message->_name = [FCReadString(&_input, "a query's name") retain];
      [self readValues:length - 3 of:message];
      break;
    default: break;
  }
}

- (void)readKeepOf:(FCMessage *)message {
  message->_keep = [NSMutableIndexSet new];
  for (NSUInteger count = FCReadKind(&_input, FCTokenArray, "the slots to keep").length; count > 0;
       count--) {
    NSUInteger slot = [_graph readSlot:&_input], last = [message->_keep lastIndex];
    if (last != NSNotFound && slot <= last)
      FCFail(FCInvalidGraph, @"The slots to keep do not ascend");
    [message->_keep addIndex:slot];
  }
}

- (void)readLaneOf:(FCMessage *)message {
  message->_lane = (FCLane)FCReadNatural(&_input, 0, FCLanePool, "a thread from 0 to 2");
  message->_within = FCReadNatural(&_input, 0, FCIdLimit - 1, "a call or 0");
}

- (void)readValues:(NSUInteger)count of:(FCMessage *)message {
  message->_value = [[FCValue valueWithTag:FCTagList] retain];
  while (count--) [message->_value add:[self readValue]];
}

@end
