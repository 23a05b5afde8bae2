#import "FCOut.h"

#import "../../wire/FCFailure.h"
#import "../convert/FCConversions.h"
#import "../convert/FCObjects.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"

/** In bytes. More than this is better passed as a typed array. */
static const size_t FCLargestOut = 1 << 20;

@implementation FCOut

+ (instancetype)outSpelled:(NSString *)spelling initial:(const id *)initial {
  FCType *type = FCDeclarationSpelled(spelling).type;
  FCOut *out = [[self new] autorelease];
  out->_type = [type retain];
  size_t size = out.element->_size * [out count];
  if (size == 0 || size > FCLargestOut) {
    FCFail(FCBadArgument, @"There can be no variable of type %@: %s", type->_name,
           size ? "it is larger than a mebibyte" : "it has no size that can be checked");
  }
  NSMutableData *memory = [NSMutableData dataWithLength:size];
  id value = initial ? FCUnwrap(*initial) : nil;
  if (initial) [out store:value into:memory];
  [out close:memory isOwned:NO owners:[NSArray arrayWithObjects:value, nil]];
  return out;
}

- (void)dealloc {
  [_type release];
  [_value release];
  [super dealloc];
}

- (BOOL)isArray {
  return FCIsArray(_type);
}

- (FCType *)element {
  return FCIsArray(_type) ? _type->_inner : _type;
}

- (NSUInteger)count {
  return FCIsArray(_type) ? _type->_length : 1;
}

- (BOOL)holdsBytes {
  return FCIsArray(_type) && FCIsInteger(_type->_inner) && _type->_inner->_size == 1;
}

- (id)value {
  @synchronized(self) {
    return [[_value retain] autorelease];
  }
}

/** An array may be given fewer elements than it has, as in C. */
- (void)store:(id)value into:(NSMutableData *)memory {
  if (!FCIsArray(_type)) return FCStore(_type, value, [memory mutableBytes]);
  NSData *bytes = [self holdsBytes] && FC_IS(value, NSData) ? value : nil;
  FCValue *list = FCAsList(value);
  if ((!bytes && !list) || (list ? list->_count : [bytes length]) > _type->_length) {
    FCFail(FCBadArgument, @"Expected at most the elements of %@, but got %@", _type->_name,
           FCDescribeValue(value));
  }
  char *start = [memory mutableBytes];
  [bytes getBytes:start length:[bytes length]];
  for (NSUInteger i = 0; list && i < list->_count; i++)
    FCStore(_type->_inner, list->_items[i], start + i * _type->_inner->_size);
}

- (NSMutableData *)open {
  NSMutableData *memory = [NSMutableData dataWithLength:self.element->_size * [self count]];
  [self store:[self value] into:memory];
  return memory;
}

- (void)close:(NSData *)memory isOwned:(BOOL)isOwned owners:(NSArray *)owners {
  FCType *element = self.element;
  FCValue *list = [FCValue valueWithTag:FCTagList];
  for (NSUInteger i = 0; ![self holdsBytes] && i < [self count]; i++) {
    id item = FCLoad(element, (const char *)[memory bytes] + i * element->_size);
    if (isOwned && element->_kind == FCKindObject) [item autorelease];
    if (FC_IS_EXACTLY(item, FCPointer)) [item keep:owners];
    [list add:item];
  }
  id value = [self holdsBytes]  ? [NSData dataWithBytes:[memory bytes] length:[self count]]
             : FCIsArray(_type) ? list
                                : list->_items[0];
  @synchronized(self) {
    [_value autorelease];
    _value = [value retain];
  }
}

@end
