#import "FCProperties.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
#import "../calls/FCPointee.h"
#import "../convert/FCObjects.h"
#import "../types/FCClasses.h"
#import "../types/FCScalar.h"
#import "../types/FCSuggestions.h"

static NSString *FCWithFirstLetter(NSString *name, int (*change)(int)) {
  unichar first = [name length] ? [name characterAtIndex:0] : 0;
  if (first == 0 || first > 127) return name;
  return [NSString stringWithFormat:@"%c%@", change(first), [name substringFromIndex:1]];
}

/** One attribute of a declared property. GCC's runtime records none. */
static NSString *FCAttributeOfProperty(Class cls, NSString *name, NSString *code) {
  __auto_type property = class_getProperty(cls, [name UTF8String]);
  if (!property) return nil;
  for (NSString *attribute in
       [@(property_getAttributes(property)) componentsSeparatedByString:@","]) {
    if ([attribute hasPrefix:code]) return [attribute substringFromIndex:1];
  }
  return nil;
}

Ivar FCVariableOfProperty(Class cls, NSString *name) {
  if (!FCSelectorNamed(name)) return NULL;
  return class_getInstanceVariable(cls, [[@"_" stringByAppendingString:name] UTF8String])
             ?: class_getInstanceVariable(cls, [name UTF8String]);
}

FCType *FCTypeOfProperty(Class cls, NSString *name) {
  const char *encoding = [FCAttributeOfProperty(cls, name, @"T") UTF8String];
  Ivar variable = encoding ? NULL : FCVariableOfProperty(cls, name);
  if (variable) encoding = ivar_getTypeEncoding(variable);
  return encoding ? FCTypeOfValueNamed([FCType typeWithEncoding:encoding], name, @encode(BOOL)[0])
                  : nil;
}

NSString *FCPropertyOfSetter(NSString *selector) {
  if (![selector hasPrefix:@"set"] || [selector length] < 5 ||
      [selector rangeOfString:@":"].location != [selector length] - 1)
    return nil;
  NSString *name = [selector substringWithRange:NSMakeRange(3, [selector length] - 4)];
  if ([name isEqualToString:FCWithFirstLetter(name, tolower)]) return nil;
  BOOL isAcronym =
      [name length] > 1 && [name characterAtIndex:1] >= 'A' && [name characterAtIndex:1] <= 'Z';
  return isAcronym ? name : FCWithFirstLetter(name, tolower);  // `setURL:` sets URL.
}

static NSArray *FCAccessorsOfProperty(id receiver, NSString *name, BOOL toSet) {
  NSString *declared = FCAttributeOfProperty(object_getClass(receiver), name, toSet ? @"S" : @"G");
  NSString *capital = FCWithFirstLetter(name, toupper);
  return toSet ? @[ declared ?: [NSString stringWithFormat:@"set%@:", capital] ]
               : @[ declared ?: name, [@"is" stringByAppendingString:capital] ];
}

@implementation FCInvoker (Properties)

- (FCMethod *)accessorAmong:(NSArray *)selectors in:(id)receiver {
  // Under a policy, ask only about the spelling that exists, or `isOn` would be denied as `on`.
  for (NSString *selector in selectors) {
    if (class_respondsToSelector(object_getClass(receiver), FCSelectorNamed(selector)))
      return [self methodNamed:[FCName nameWithText:selector] of:receiver];
  }
  for (NSString *selector in selectors) {
    FCMethod *forwarded = [self methodNamed:[FCName nameWithText:selector] of:receiver];
    if (forwarded) return forwarded;
  }
  return nil;
}

- (FCMethod *)getterOf:(NSString *)name in:(id)receiver {
  FCMethod *getter = [self accessorAmong:FCAccessorsOfProperty(receiver, name, NO) in:receiver];
  return getter && FCParameterCount(getter) == 0 && !FCReturnsVoid(getter->_signature) ? getter
                                                                                       : nil;
}

- (FCMethod *)setterOf:(NSString *)name in:(id)receiver {
  FCMethod *setter = [self accessorAmong:FCAccessorsOfProperty(receiver, name, YES) in:receiver];
  return setter && FCParameterCount(setter) == 1 ? setter : nil;
}

/** Sends the setter if there is a value, and otherwise the getter. */
- (id)access:(FCName *)name of:(id)receiver value:(const id *)value {
  BOOL toSet = value != NULL;
  void *_Atomic *site = toSet ? &name->_setter : &name->_getter;
  FCMethod *accessor = *site;
  if (!accessor || accessor->_receiverClass != object_getClass(receiver)) {
    if (FC_IS_EXACTLY(receiver, FCPointer))
      return FCAccessPointee(receiver, name->_text, value, _policy);
    accessor =
        toSet ? [self setterOf:name->_text in:receiver] : [self getterOf:name->_text in:receiver];
    if (accessor && accessor->_isRemembered) *site = accessor;
  }
  if (accessor) return [self invokeMethod:accessor on:receiver with:value count:toSet];
  for (NSString *selector in FCAccessorsOfProperty(receiver, name->_text, toSet)) {
    id next = [self targetOf:receiver forSelector:selector];
    if (next) return [self access:name of:next value:value];
  }
  [self failToFindProperty:name->_text of:receiver toSet:toSet];
  return nil;
}

- (id)get:(FCName *)name of:(id)target {
  id value = FCUnwrap(target),
     field = FC_IS_EXACTLY(value, FCScalar) ? [value fieldNamed:name->_text] : nil;
  NSArray *fields = FC_IS_EXACTLY(value, FCScalar) ? [(FCScalar *)value type]->_fieldNames : nil;
  // A boxed struct has a few properties of its own.
  if (fields && !field && ![self getterOf:name->_text in:[value boxed]]) {
    FCFail(FCMemberNotFound, @"%@ has no field %@. It has %@", FCTypeNameOfValue(value),
           FCAbridge(name->_text, 200), [fields componentsJoinedByString:@", "]);
  }
  id receiver = field ? nil : FCObjectOfValue(value);
  return receiver ? [self access:name of:receiver value:NULL] : field;
}

- (void)set:(FCName *)name of:(id)target to:(id)value {
  id receiver = FCObjectOfValue(target);
  if (receiver) [self access:name of:receiver value:&value];
}

- (void)failToFindProperty:(NSString *)name of:(id)receiver toSet:(BOOL)toSet {
  NSString *owner = FCIsClass(receiver) ? FCNameOfClass(receiver) : FCClassNameOfObject(receiver);
  NSDictionary *methods = FCMethodsOfClass(object_getClass(receiver));
  if ([methods objectForKey:name] && [FCLabelsOfSelector(name) count] == 0) {
    FCFail(FCMemberNotFound,
           toSet ? @"The property %@ of %@ is read-only"
                 : @"%@ of %@ returns nothing, so it is no property. Call it",
           name, owner);
  }
  NSMutableArray *names = [NSMutableArray array];
  for (NSString *selector in methods) {
    NSString *property = toSet                       ? FCPropertyOfSetter(selector)
                         : [selector hasSuffix:@":"] ? nil
                                                     : selector;
    if (property) [names addObject:property];
  }
  FCFail(FCMemberNotFound, @"%@ has no %sproperty %@%@", owner, toSet ? "writable " : "",
         FCAbridge(name, 200), FCSuggest(name, names));
}

@end
