#import "FCBlock.h"

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../types/FCScalar.h"

static void FCAddLeaves(FCShape *shape, FCType *type, size_t start) {
  if (!type->_fields && type->_size > 0 && shape->count++ < FCMostLeaves) {
    shape->leaves[shape->count - 1].offset = (uint16_t)start;
    shape->leaves[shape->count - 1].size = (uint16_t)type->_size;
    shape->leaves[shape->count - 1].isReal = type->_kind == FCKindReal;
  }
  size_t offset = 0;
  for (FCType *field in type->_fields) {
    offset = FCAlign(offset, field);
    FCAddLeaves(shape, field, start + offset);
    offset += field->_size;
  }
}

static FCShape FCShapeOfType(FCType *type) {
  if (type->_kind == FCKindUnsupported)
    FCFail(FCBadArgument, @"A block cannot take or return %@", type->_name);
  FCShape shape = {.size = type->_size};
  FCAddLeaves(&shape, type, 0);
  return shape;
}

@implementation FCBlock

+ (id)blockCalling:(FCCallable *)callable signature:(FCSignature *)signature {
  FCBlock *body = [[self new] autorelease];
  body->_callable = [callable retain];
  body->_signature = [signature retain];
  body->_encoding = strdup([[signature plainEncodingWithHidden:@"@?"] UTF8String]);
  body->_shapes = calloc(signature->_count + 1, sizeof(FCShape));
  body->_shapes[0] = FCShapeOfType(signature->_result);
  FCEntry entry = FCEntryReturning(body->_shapes);
  if (!entry)
    FCFail(FCBadArgument, @"A block cannot return %@ on this processor", signature->_result->_name);

  FCRegisters rehearsal = {0};
  FCBeginArguments(&rehearsal, body->_shapes);
  for (NSUInteger i = 0; i < signature->_count; i++) {
    body->_shapes[i + 1] = FCShapeOfType(signature->_parameters[i]);
    if (body->_shapes[i + 1].size == 0)
      FCFail(FCBadArgument, @"A block's parameter cannot be void");
    if (!FCTakeArgument(&rehearsal, &body->_shapes[i + 1], NULL)) {
      FCFail(FCBadArgument, @"A block's parameters are too many or too large, from number %lu on",
             (unsigned long)i + 1);
    }
  }
  return FCMakeBlock(entry, body->_encoding, body);
}

- (void)dealloc {
  [_callable release];
  [_signature release];
  free(_shapes);
  free(_encoding);
  [super dealloc];
}

- (void)runWithRegisters:(FCRegisters *)registers {
  FCType *type = _signature->_result;
  uint64_t frame[_signature->_frameWords + 1], result[type->_size / 8 + 1];
  memset(result, 0, sizeof result);
  FCBeginArguments(registers, _shapes);
  for (NSUInteger i = 0; i < _signature->_count; i++) {
    FCTakeArgument(registers, &_shapes[i + 1], &frame[_signature->_offsets[i]]);
  }
  FCDeliver(_callable, nil, _signature, frame, result);
  if (FCIsWord(type)) result[0] = FCWordAt(type, result);
  FCSetResult(registers, _shapes, result);
}

@end
