#import "FCDeclared.h"

#import "../reflect/convert/FCAllocation.h"
#import "../reflect/convert/FCObjects.h"
#import "../reflect/spelling/FCSpelling.h"
#import "../reflect/types/FCSupertypes.h"
#import "../wire/FCFailure.h"

static FCName *FCDeclaredType(FCValue *declared, id target) {
  id receiver = FC_IS_EXACTLY(target, FCAllocation) ? [(FCAllocation *)target allocatedClass]
                                                    : FCObjectOfValue(target);
  for (NSString *owner in FCNamesOfClassAndSupertypes(
           FCIsClass(receiver) ? receiver : object_getClass(receiver))) {
    for (NSUInteger i = 1; i < declared->_count; i += 2) {
      if ([owner isEqualToString:((FCName *)declared->_items[i])->_text])
        return declared->_items[i + 1];
    }
  }
  return nil;
}

id FCValueAsDeclared(FCValue *declared, id target) {
  FCName *type = FCDeclaredType(declared, target);
  if (!type) return declared->_items[0];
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
