#import "FCSymbols.h"

#import "../../platform/FCClassList.h"
#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../policy/FCMemoryRules.h"
#import "../spelling/FCSpelling.h"
#import "../types/FCClasses.h"
#import "../types/FCPointer.h"
#import "../types/FCScalar.h"
#import "FCFunction.h"

static void *FCFindSymbol(NSString *name) {
  void *address = FCAddressOfSymbol(name);
  if (address) return address;
  FCFail(
      FCMemberNotFound,
      @"No loaded library exports %@. An inline function, a macro and an enum's constant have no "
      @"symbol",
      FCAbridge(name, 200));
}

static id FCLoadFunction(NSString *name, FCType *type, FCPolicy *policy) {
  FCFunction *function = [FCFunction functionNamed:name signature:type->_signature];
  FCCheckFunction(name, type->_signature);
  FCEnforce([policy refusalOfSymbol:name]);
  void *address = FCFindSymbol(name);
  if (!FCIsFunction(address)) FCFail(FCBadArgument, @"%@ is a variable, not a function", name);
  FCPointer *pointer = [FCPointer pointerOfType:[FCType pointerTo:type isConst:NO] address:address];
  pointer.function = function;
  return pointer;
}

static id FCLoadConstant(NSString *name, FCType *type, FCPolicy *policy) {
  // An array with no length, such as `const char version[]`, is not where a pointer is kept.
  BOOL isInPlace = type->_isUnsizedArray;
  if (type->_size == 0) FCFail(FCBadArgument, @"%@ is %@, which cannot be read", name, type->_name);
  BOOL isString = type->_kind == FCKindObject && policy && FCStringConstant(name);
  FCEnforce(isString ? [policy refusalOfConstant:name] : [policy refusalOfSymbol:name]);
  void *bytes[type->_size / 8 + 1], *address = bytes[0] = FCFindSymbol(name);
  char first;
  BOOL isObject =
      type->_kind == FCKindObject || type->_kind == FCKindClass || type->_kind == FCKindBlock;
  BOOL isText = type->_kind == FCKindCString || type->_kind == FCKindSelector;
  if ((!isInPlace && !FCTryToRead(address, bytes, type->_size)) ||
      (isText && bytes[0] && !FCTryToRead(bytes[0], &first, 1)) ||
      (isObject && bytes[0] && !FCPointsToObject(bytes[0]))) {
    FCFail(FCBadArgument, @"%@ does not hold a value of type %@", name, type->_name);
  }
  return FCLoad(type, bytes);
}

id FCSymbolDeclaredAs(NSString *text, FCPolicy *policy) {
  FCDeclaration *declaration = FCDeclarationSpelled(text);
  if (!declaration.name) {
    FCFail(FCBadArgument,
           @"'%@' names nothing. Write it as in a header, such as 'double ldexp(double, int)' or "
           @"'const double NSFoundationVersionNumber'",
           FCAbridge(text, 200));
  }
  return (FCIsFunctionType(declaration.type) ? FCLoadFunction : FCLoadConstant)(
      declaration.name, declaration.type, policy);
}
