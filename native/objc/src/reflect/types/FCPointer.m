#import "FCPointer.h"

#import "../../platform/FCBlocks.h"
#import "../../platform/FCIdTable.h"
#import "../../platform/FCRuntime.h"
#import "../../wire/FCFailure.h"
#import "FCKnownTypes.h"
#import "FCSignature.h"

@implementation FCPointer

@synthesize type = _type, function = _function;

+ (instancetype)pointerOfType:(FCType *)type address:(void *)address {
  if (!address) return nil;
  FCPointer *pointer = [[self new] autorelease];
  pointer->_type = [type retain];
  pointer->_address = address;
  return pointer;
}

- (void)dealloc {
  [_type release];
  [_source release];
  [_owners release];
  [_function release];
  [super dealloc];
}

- (void *)address {
  if (!(_source ?: self)->_hasExpired) return _address;
  FCFail(FCBadArgument, @"This %@ was only valid until the callback that was given it returned",
         _type->_name);
}

- (FCPointer *)castTo:(FCType *)type {
  FCPointer *pointer = [FCPointer pointerOfType:type address:_address];
  pointer->_source = [_source ?: self retain];
  return pointer;
}

- (BOOL)isCast {
  return _source != nil;
}

- (NSArray *)owners {
  if (_source) return [_source owners];
  @synchronized(self) {
    return _owners ? NSAllMapTableValues(_owners) : nil;
  }
}

- (void)keep:(NSArray *)owners {
  if (_source) return [_source keep:owners];
  for (id owner in owners) {
    // Walking a linked list would otherwise leave a chain of pointers as long as the list.
    if (FC_IS_EXACTLY(owner, FCPointer)) {
      [self keep:[owner owners]];
      continue;
    }
    @synchronized(self) {
      if (!_owners) _owners = FCCreateIdTable();
      if (!NSMapGet(_owners, owner)) NSMapInsert(_owners, owner, owner);
    }
  }
}

- (BOOL)isLent {
  return (_source ?: self)->_isLent;
}

- (void)lend {
  _isLent = YES;
}

- (void)expire {
  _hasExpired = YES;
}

- (BOOL)isEqual:(id)other {
  return FC_IS_EXACTLY(other, FCPointer) && ((FCPointer *)other)->_address == _address;
}

- (NSUInteger)hash {
  return (NSUInteger)_address;
}

- (NSString *)description {
  return [NSString stringWithFormat:@"<%@ %p>", _type->_name, _address];
}

@end

id FCValueOfBlock(FCType *type, void *block) {
  if (!block) return nil;
  id owner = FCKeepBlock(&block);
  // Where a block carries no signature, the one that was stated for it has to go with it.
  BOOL needsType = type->_signature && !FCEncodingOfBlock(block);
  if (FCIsBlock(owner) && !needsType) return owner;
  FCPointer *pointer = [FCPointer pointerOfType:type address:block];
  owner ? [pointer keep:@[ owner ]] : [pointer lend];
  return pointer;
}

void *FCNativeBlock(id value) {
  if (!FC_IS_EXACTLY(value, FCPointer)) return FCIsBlock(value) ? value : NULL;
  FCPointer *pointer = value;
  return pointer.type->_kind == FCKindBlock ? pointer.address : NULL;
}

FCType *FCPointeeOf(FCType *type) {
  return type->_inner ?: [FCType typeWithEncoding:@encode(char)];
}

static NSString *FCTagOfOpaque(FCType *type) {
  return FCBareTag([[type->_name componentsSeparatedByString:@" "] lastObject]);
}

BOOL FCPointeeFits(FCType *given, FCType *wanted) {
  if (given->_size != wanted->_size) return NO;
  // Encodings do not tell BOOL, char and uint8_t apart.
  if (given->_size == 1) return YES;
  switch (wanted->_kind) {
    case FCKindObject: return given->_kind == FCKindObject || given->_kind == FCKindClass;
    case FCKindCString:
    case FCKindPointer: return given->_kind == FCKindPointer || given->_kind == FCKindCString;
    case FCKindUnsupported:
      if (given->_signature && wanted->_signature)
        return [given->_signature agreesWith:wanted->_signature];
      return [given->_encoding isEqual:wanted->_encoding] ||
             [FCTagOfOpaque(given) isEqual:FCTagOfOpaque(wanted)];
    default:
      return given->_kind == wanted->_kind &&
             [given->_plainEncoding isEqual:wanted->_plainEncoding];
  }
}
