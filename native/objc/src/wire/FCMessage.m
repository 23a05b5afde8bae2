#import "FCMessage.h"

static const struct {
  const char *name;
  NSUInteger least, most;
} FCMessageForms[] = {
    [FCMessageRun] = {"RUN", 7, 9},
    [FCMessageStream] = {"STREAM", 7, 8},
    [FCMessagePull] = {"PULL", 2, 2},
    [FCMessageCancel] = {"CANCEL", 2, 2},
    [FCMessageRelease] = {"RELEASE", 1, NSUIntegerMax},
    [FCMessageReturn] = {"RETURN", 3, 3},
    [FCMessageThrow] = {"THROW", 5, 6},
    [FCMessageDrop] = {"DROP", 2, 2},
    [FCMessageExpose] = {"EXPOSE", 4, 5},
    [FCMessageQuery] = {"QUERY", 3, NSUIntegerMax},
    [FCMessageWrite] = {"WRITE", 2, NSUIntegerMax},
};

/**
 * Finds the callbacks in a message that was refused, since the client counts those mentions too.
 * Only a FUNCTION or METHODS is an array that begins with their tags, except for the steps LAMBDA,
 * which is shorter, and PARAMETER, which holds no name. So no structure is needed.
 */
static NSArray *FCScanForCallbacks(NSData *bytes) {
  NSMutableArray *references = [NSMutableArray array];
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
      FCToken number = FCReadToken(&ahead);
      if (number.kind != FCTokenUnsigned || number.natural == 0 || number.natural >= FCIdLimit)
        continue;
      BOOL isStep = tag.natural == FCTagFunction
                        ? token.length == 2
                        : token.length == 3 && FCReadToken(&ahead).kind == FCTokenUnsigned;
      if (isStep) continue;
      FCValue *callback = [FCValue valueWithTag:(FCTag)tag.natural];
      callback->_number = number.natural;
      [references addObject:callback];
    }
  } @catch (FCFailure *ignored) {
    // Nothing can be read beyond broken MessagePack.
  }
  return references;
}

@implementation FCMessage

@synthesize type = _type, identifier = _id, size = _size, failure = _failure,
            references = _references, graph = _graph, lane = _lane, within = _within,
            trace = _trace, flags = _flags, capacity = _capacity, overflow = _overflow,
            name = _name, value = _value;

+ (instancetype)decode:(NSData *)bytes with:(FCValueReader *)reader {
  FCMessage *message = [[self new] autorelease];
  message->_size = [bytes length];
  [reader begin:bytes];
  @try {
    [message readFrom:reader];
  } @catch (id thrown) {
    message.failure = [[FCFailure failureWithThrown:thrown] atStep:reader.step];
  }
  NSArray *references = [reader finish];
  message->_references = [(message->_failure ? FCScanForCallbacks(bytes) : references) retain];
  return message;
}

- (void)dealloc {
  [_failure release];
  [_references release];
  [_graph release];
  [_keep release];
  [_name release];
  [_value release];
  [super dealloc];
}

- (NSIndexSet *)keep {
  return _keep;
}

- (void)readFrom:(FCValueReader *)reader {
  FCMessageReader *input = reader.input;
  NSUInteger length = FCReadKind(input, FCTokenArray, "a message, which is an array").length;
  FCExpectLength(length, 1, NSUIntegerMax, "a message");
  FCMessageType type = _type = (FCMessageType)FCReadNatural(
      input, FCMessageRun, FCMessageWrite, "a type of message that may follow HELLO");
  if (type != FCMessageRelease && length > 1) _id = [reader readId:"an id"];
  FCExpectLength(length, FCMessageForms[type].least, FCMessageForms[type].most,
                 FCMessageForms[type].name);
  switch (type) {
    case FCMessageRun:
      _graph = [[FC_CLASS(FCGraph) readFrom:reader isStream:NO] retain];
      _value = [[reader readValue] retain];
      [self readLaneFrom:input];
      _trace = FCReadKind(input, FCTokenBoolean, "true or false for trace").natural != 0;
      if (length >= 8 && !FCSkipNil(input)) [self readKeepFrom:input];
      if (length == 9) [self readFlagsFrom:input];
      break;
    case FCMessageStream:
      _graph = [[FCGraph readFrom:reader isStream:YES] retain];
      [self readLaneFrom:input];
      _capacity = (NSUInteger)FCReadNatural(input, 1, NSUIntegerMax, "a capacity from 1");
      _overflow = (FCOverflow)FCReadNatural(input, 0, FCOverflowDropLatest, "an overflow policy");
      if (length == 8) [self readFlagsFrom:input];
      break;
    case FCMessageRelease:
      _value = [[FCValue valueWithTag:FCTagList] retain];
      while (--length) [_value add:@(FCReadNatural(input, 0, UINT64_MAX, "a handle"))];
      break;
    case FCMessageReturn: _value = [[reader readValue] retain]; break;
    case FCMessageThrow:
      [self readValues:length - 2 from:reader];
      if (length == 5) [_value add:nil];
      if (FCTagged(_value)->_items[3] && !FCHasTag(FCTagged(_value)->_items[3], FCTagHandle))
        FCFail(FCInvalidGraph, @"What THROW throws must be a HANDLE");
      break;
    case FCMessageWrite: [self readWrites:length - 2 from:reader]; break;
    case FCMessageExpose:
      _name = [FCReadString(input, "a name") retain];
      _value = [[reader readValue] retain];
      if (_value && !FCHasTag(_value, FCTagFunction) && !FCHasTag(_value, FCTagMethods)) {
        FCFail(FCInvalidGraph, @"EXPOSE takes a FUNCTION, a METHODS or nil");
      }
      if (length == 5) [self readFlagsFrom:input];
      break;
    case FCMessageQuery:
      _name = [FCReadString(input, "a query's name") retain];
      [self readValues:length - 3 from:reader];
      break;
    default: break;
  }
  if (input->at != input->end) FCFail(FCInvalidGraph, @"Bytes follow the end of the message");
}

- (void)readKeepFrom:(FCMessageReader *)input {
  _keep = [NSMutableIndexSet new];
  for (NSUInteger count = FCReadKind(input, FCTokenArray, "the slots to keep").length; count > 0;
       count--) {
    NSUInteger slot = [_graph readSlot:input], last = [_keep lastIndex];
    if (last != NSNotFound && slot <= last)
      FCFail(FCInvalidGraph, @"The slots to keep do not ascend");
    [_keep addIndex:slot];
  }
}

- (void)readFlagsFrom:(FCMessageReader *)input {
  _flags = (FCFlags)FCReadNatural(input, 0, FCAllFlags, "flags from 0 to 7");
}

- (void)readWrites:(NSUInteger)count from:(FCValueReader *)reader {
  FCMessageReader *input = reader.input;
  _value = [[FCValue valueWithTag:FCTagList] retain];
  while (count--) {
    FCExpectLength(FCReadKind(input, FCTokenArray, "a write").length, 3, 3, "a write");
    [_value add:@(FCReadNatural(input, 0, UINT32_MAX, "an argument's position"))];
    [_value add:@(FCReadNatural(input, 0, UINT32_MAX, "an offset"))];
    // A list is for Java's arrays, and nothing here can take it.
    [_value add:[reader readPacked] ?: [reader readValue]];
  }
}

- (void)readLaneFrom:(FCMessageReader *)input {
  _lane = (FCLane)FCReadNatural(input, 0, FCLanePool, "a thread from 0 to 2");
  _within = FCReadNatural(input, 0, FCIdLimit - 1, "a call or 0");
}

- (void)readValues:(NSUInteger)count from:(FCValueReader *)reader {
  _value = [[FCValue valueWithTag:FCTagList] retain];
  while (count--) [_value add:[reader readValue]];
}

@end
