#import "FCDeclared.h"

#import "../reflect/convert/FCAllocation.h"
#import "../reflect/convert/FCObjects.h"
#import "../reflect/members/FCKnownBlocks.h"
#import "../reflect/members/FCVariadics.h"
#import "../reflect/spelling/FCSpelling.h"
#import "../reflect/types/FCSupertypes.h"
#import "../wire/FCFailure.h"

static Class FCClassOfTarget(id target) {
  id receiver = FC_IS_EXACTLY(target, FCAllocation) ? [(FCAllocation *)target allocatedClass]
                                                    : FCObjectOfValue(target);
  return FCIsClass(receiver) ? receiver : object_getClass(receiver);
}

static FCName *FCDeclaredType(FCValue *declared, Class cls) {
  for (NSString *owner in FCNamesOfClassAndSupertypes(cls)) {
    for (NSUInteger i = 1; i < declared->_count; i += 2) {
      if ([owner isEqualToString:((FCName *)declared->_items[i])->_text])
        return declared->_items[i + 1];
    }
  }
  return nil;
}

id FCValueAsDeclared(FCValue *declared, id target, NSString *selector) {
  Class cls = FCClassOfTarget(target);
  FCName *type = FCDeclaredType(declared, cls);
  if (!type || FCFindVariadic(cls, selector)) return declared->_items[0];
  if ([type->_text isEqualToString:@"..."]) {
    FCFail(FCBadArgument,
           @"%@ is variadic, and only Foundation's variadic methods can be called. Use a method "
           @"that takes an array, or add one",
           selector);
  }
  BOOL escapes;
  if ([type->_text rangeOfString:@"^"].length && FCKnownBlock(cls, selector, &escapes))
    return declared->_items[0];
  @try {
    FCTypeSpelled(type->_text);
  } @catch (FCFailure *unreadable) {
    return declared->_items[0];
  }
  FCValue *cast = [FCValue valueWithTag:FCTagCast];
  cast->_name = [type retain];
  [cast add:declared->_items[0]];
  return cast;
}
