#import "FCVariadics.h"

#import "../../wire/FCFailure.h"
#import "../convert/FCFormat.h"
#import "../convert/FCObjects.h"

typedef NS_ENUM(NSUInteger, FCVariadicForm) {
  FCFormRefused,
  FCFormFormat,
  FCFormLocalizedFormat,
  FCFormFormatAndLocale,
  FCFormNameAndFormat,
  FCFormPredicate,
  FCFormObjects,
  FCFormObjectsAndKeys,
};

struct FCVariadic {
  const char *className;
  NSString *selector;
  FCVariadicForm form;
  NSString *twin;
};

// clang-format off
static const FCVariadic FCVariadics[] = {
    {"NSString", @"stringWithFormat:", FCFormFormat, @"stringWithString:"},
    {"NSString", @"initWithFormat:", FCFormFormat, @"initWithString:"},
    {"NSString", @"stringByAppendingFormat:", FCFormFormat, @"stringByAppendingString:"},
    {"NSString", @"localizedStringWithFormat:", FCFormLocalizedFormat, @"stringWithString:"},
    {"NSString", @"initWithFormat:locale:", FCFormFormatAndLocale, @"initWithString:"},
    {"NSMutableString", @"appendFormat:", FCFormFormat, @"appendString:"},
    {"NSException", @"raise:format:", FCFormNameAndFormat, @"exceptionWithName:reason:userInfo:"},
    {"NSPredicate", @"predicateWithFormat:", FCFormPredicate, @"predicateWithFormat:argumentArray:"},
    {"NSExpression", @"expressionWithFormat:", FCFormPredicate, @"expressionWithFormat:argumentArray:"},
    {"NSArray", @"arrayWithObjects:", FCFormObjects, @"arrayWithArray:"},
    {"NSArray", @"initWithObjects:", FCFormObjects, @"initWithArray:"},
    {"NSSet", @"setWithObjects:", FCFormObjects, @"setWithArray:"},
    {"NSSet", @"initWithObjects:", FCFormObjects, @"initWithArray:"},
    {"NSOrderedSet", @"orderedSetWithObjects:", FCFormObjects, @"orderedSetWithArray:"},
    {"NSOrderedSet", @"initWithObjects:", FCFormObjects, @"initWithArray:"},
    {"NSDictionary", @"dictionaryWithObjectsAndKeys:", FCFormObjectsAndKeys, @"dictionaryWithDictionary:"},
    {"NSDictionary", @"initWithObjectsAndKeys:", FCFormObjectsAndKeys, @"initWithDictionary:"},

    {"NSObject", @"error:", FCFormRefused, nil},
    {"NSCoder", @"encodeValuesOfObjCTypes:", FCFormRefused, nil},
    {"NSCoder", @"decodeValuesOfObjCTypes:", FCFormRefused, nil},
    {"NSAssertionHandler", @"handleFailureInFunction:file:lineNumber:description:", FCFormRefused, nil},
    {"NSAssertionHandler", @"handleFailureInMethod:object:file:lineNumber:description:", FCFormRefused, nil},
    {"NSString", @"stringWithValidatedFormat:validFormatSpecifiers:error:", FCFormRefused, nil},
    {"NSString", @"localizedStringWithValidatedFormat:validFormatSpecifiers:error:", FCFormRefused, nil},
    {"NSString", @"initWithValidatedFormat:validFormatSpecifiers:error:", FCFormRefused, nil},
    {"NSString", @"initWithValidatedFormat:validFormatSpecifiers:locale:error:", FCFormRefused, nil},
    {"NSAttributedString", @"initWithFormat:options:locale:", FCFormRefused, nil},
    {"NSAttributedString", @"appendLocalizedFormat:", FCFormRefused, nil},
    {"NSAttributedString", @"initWithFormat:options:locale:context:", FCFormRefused, nil},
    {"NSAttributedString", @"localizedAttributedStringWithFormat:", FCFormRefused, nil},
    {"NSAttributedString", @"localizedAttributedStringWithFormat:options:", FCFormRefused, nil},
    {"NSAttributedString", @"localizedAttributedStringWithFormat:context:", FCFormRefused, nil},
    {"NSAttributedString", @"localizedAttributedStringWithFormat:options:context:", FCFormRefused, nil},
    {"NSString", @"deferredLocalizedIntentsStringWithFormat:", FCFormRefused, nil},
    {"NSString", @"deferredLocalizedIntentsStringWithFormat:fromTable:", FCFormRefused, nil},
    {"NSAlert", @"alertWithMessageText:defaultButton:alternateButton:otherButton:informativeTextWithFormat:", FCFormRefused, nil},
    {"NSObject", @"appearanceForTraitCollection:whenContainedIn:", FCFormRefused, nil},
    {"CLKTextProvider", @"textProviderWithFormat:", FCFormRefused, nil},
    {"CISampler", @"samplerWithImage:keysAndValues:", FCFormRefused, nil},
    {"CISampler", @"initWithImage:keysAndValues:", FCFormRefused, nil},
    {"CIFilter", @"apply:", FCFormRefused, nil},
    {"SBObject", @"sendEvent:id:parameters:", FCFormRefused, nil},
    {"NSGradient", @"initWithColorsAndLocations:", FCFormRefused, nil},
    {"CIFilter", @"filterWithName:keysAndValues:", FCFormRefused, nil},
    {"NSObject", @"appearanceWhenContainedIn:", FCFormRefused, nil},
    {"UIAlertView", @"initWithTitle:message:delegate:cancelButtonTitle:otherButtonTitles:", FCFormRefused, nil},
    {"UIActionSheet", @"initWithTitle:delegate:cancelButtonTitle:destructiveButtonTitle:otherButtonTitles:", FCFormRefused, nil},
};
// clang-format on

const FCVariadic *FCFindVariadic(Class cls, NSString *selector) {
  for (size_t i = 0; i < sizeof FCVariadics / sizeof *FCVariadics; i++) {
    if (![selector isEqualToString:FCVariadics[i].selector]) continue;
    Class owner = objc_getClass(FCVariadics[i].className);
    if (owner && (!cls || FCIsSubclass(cls, owner))) return &FCVariadics[i];
  }
  return NULL;
}

NSString *FCTwinOfVariadic(const FCVariadic *variadic) {
  return variadic->twin;
}

BOOL FCVariadicRaises(const FCVariadic *variadic) {
  return variadic->form == FCFormNameAndFormat;
}

BOOL FCVariadicIsList(const FCVariadic *variadic) {
  return variadic->form >= FCFormObjects;
}

static NSString *FCFormatOfValue(id value) {
  id format = FCObjectOfValue(value);
  if (!FC_IS(format, NSString))
    FCFail(FCBadArgument, @"Expected a format string, but got %@", FCDescribeValue(format));
  return format;
}

static FCValue *FCCollectionOfValues(const id *values, NSUInteger count, BOOL hasKeys) {
  if (count > 0 && !FCUnwrap(values[count - 1])) count--;  // The terminator may be written.
  if (hasKeys && count % 2) FCFail(FCBadArgument, @"The last object has no key");
  FCValue *collection = [FCValue valueWithTag:hasKeys ? FCTagMap : FCTagList];
  for (NSUInteger i = 0; i < count; i++) {
    if (!FCUnwrap(values[i])) {
      FCFail(FCBadArgument,
             @"Argument %lu is null, which would end the list and drop the rest. Pass an NSNull",
             (unsigned long)i + 1);
    }
    [collection add:values[hasKeys ? i ^ 1 : i]];
  }
  return collection;
}

FCValue *FCArgumentsOfTwin(const FCVariadic *variadic, const id *values, NSUInteger count) {
  FCValue *arguments = [FCValue valueWithTag:FCTagList];
  switch (variadic->form) {
    case FCFormFormat:
    case FCFormLocalizedFormat: {
      id locale = variadic->form == FCFormFormat ? nil : [NSLocale currentLocale];
      [arguments add:FCFormat(FCFormatOfValue(values[0]), locale, values + 1, count - 1)];
      break;
    }
    case FCFormFormatAndLocale:
      [arguments add:FCFormat(FCFormatOfValue(values[0]), FCObjectOfValue(values[1]), values + 2,
                              count - 2)];
      break;
    case FCFormNameAndFormat:
      [arguments add:values[0]];
      [arguments add:FCFormat(FCFormatOfValue(values[1]), nil, values + 2, count - 2)];
      [arguments add:nil];
      break;
    case FCFormPredicate:
      [arguments add:values[0]];
      [arguments add:FCPredicateArguments(FCFormatOfValue(values[0]), values + 1, count - 1)];
      break;
    default:
      [arguments add:FCCollectionOfValues(values, count, variadic->form == FCFormObjectsAndKeys)];
  }
  return arguments;
}
