#import "FCCall.h"

#import "../../graph/FCObjectMap.h"
#import "../../reflect/convert/FCObjects.h"
#import "../../reflect/types/FCMutability.h"
#import "../io/FCErrorMessage.h"

/** What THROW holds a handle to, or else an exception that describes the client's own error. */
static id FCExceptionOfThrow(FCValue *fields) {
  FCValue *handle = fields->_items[3];
  id thrown = handle ? FCObjectOfValue(handle->_object) : nil;
  if (thrown) return thrown;
  NSString *texts[3];
  for (int i = 0; i < 3; i++)
    texts[i] = FC_IS(fields->_items[i], NSString) ? fields->_items[i] : @"";
  return [NSException
      exceptionWithName:FCCallbackException
                 reason:[NSString stringWithFormat:@"%@: %@", texts[0], texts[1]]
               userInfo:@{@"name" : texts[0], @"message" : texts[1], @"stack" : texts[2]}];
}

/** A write to what is immutable, or past its end, is ignored. */
static void FCApplyWrites(FCValue *writes, FCValue *arguments) {
  for (NSUInteger i = 0; i < writes->_count; i += 3) {
    NSUInteger position = [writes->_items[i] unsignedIntegerValue];
    id target = position < arguments->_count ? FCUnwrap(arguments->_items[position]) : nil;
    FCPacked *contents = writes->_items[i + 2];
    if (!FC_IS_EXACTLY(contents, FCPacked) || !FC_IS(target, NSData) || !FCIsMutable(target))
      continue;
    NSRange range = {[writes->_items[i + 1] unsignedIntegerValue] * contents.width,
                     [contents.data length]};
    if (range.length > 0 && NSMaxRange(range) <= [(NSData *)target length])
      [target replaceBytesInRange:range withBytes:[contents.data bytes]];
  }
}

@implementation FCCall

@synthesize tasks = _tasks, backgroundDepth = _backgroundDepth, writes = _writes, answer = _answer;

- (instancetype)init {
  if ((self = [super init])) _tasks = [FC_CLASS(FCQueue) new];
  return self;
}

- (void)dealloc {
  [_tasks release];
  [_writes release];
  [_answer release];
  [super dealloc];
}

- (void)settle:(FCIncoming *)incoming arguments:(FCValue *)arguments scope:(FCScope *)scope {
  if (_writes) FCApplyWrites(_writes.value, arguments);
  if (_answer.failure) @throw [[_answer.failure retain] autorelease];
  if (_answer.type == FCMessageThrow) {
    id thrown = [[FCExceptionOfThrow(_answer.value) retain] autorelease];
    if (![incoming failWith:thrown]) @throw thrown;
  } else if (![incoming ignoresAnswer]) {
    FCObjectMap *objects = [[FC_CLASS(FCObjectMap) newWithSlots:NSMakeRange(0, 0)
                                                          scope:scope
                                                       captured:nil] autorelease];
    if (!objects) FCFail(FCLimitExceeded, @"There is no memory for the callback's result");
    [incoming answer:[objects resolve:_answer.value]];
  }
}

@end
