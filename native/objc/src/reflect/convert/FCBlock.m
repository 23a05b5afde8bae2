#import "FCBlock.h"

#import "../../platform/FCBlocks.h"
#import "../../wire/FCFailure.h"

@implementation FCBlock

static void FCRunBlock(FCRegisters *registers, void *const *hidden) {
  FCBlock *body = FCBlockTarget(hidden[0]);
  FCDeliverRegisters(body->_callable, (FCArrival){.signature = body->_signature}, body->_layout,
                     registers);
}

+ (id)blockCalling:(FCCallable *)callable signature:(FCSignature *)signature {
  NSString *refusal = signature->_isVariadic ? @"it is variadic" : [signature refusal];
  if (refusal) FCFail(FCBadArgument, @"No block can be made with this signature: %@", refusal);
  FCBlock *body = [[self new] autorelease];
  body->_callable = [callable retain];
  body->_signature = [signature retain];
  body->_layout = FCLayoutOfSignature(signature, 1);
  body->_encoding = strdup([[signature encodingWithHidden:@"@?"] UTF8String]);
  FCHandleBlock = FCRunBlock;
  return FCMakeBlock(FCLayoutIsShifted(body->_layout) ? FCEnterShiftedBlock : FCEnterBlock,
                     body->_encoding, body);
}

- (void)dealloc {
  [_callable release];
  [_signature release];
  free(_encoding);
  [super dealloc];
}

@end
