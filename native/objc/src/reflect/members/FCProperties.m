#import "FCProperties.h"

#import "../../wire/FCFailure.h"
#import "../../wire/FCText.h"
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

@implementation FCInvoker (Properties)

- (FCMethod *)accessorAmong:(NSArray *)selectors in:(id)receiver parameters:(NSUInteger)count {
  // Under a policy, ask only about the spelling that exists, or `isOn` would be denied as `on`.
  NSString *chosen = [selectors firstObject];
  for (NSString *selector in selectors) {
    if (!class_respondsToSelector(object_getClass(receiver), FCSelectorNamed(selector))) continue;
    chosen = selector;
    break;
  }
  FCMethod *method = [self methodNamed:[FCName nameWithText:chosen] of:receiver];
  return method && FCParameterCount(method) == count ? method : nil;
}

- (FCMethod *)getterOf:(NSString *)name in:(id)receiver {
  NSString *declared = FCAttributeOfProperty(object_getClass(receiver), name, @"G");
  NSArray *selectors =
      @[ declared ?: name, [@"is" stringByAppendingString:FCWithFirstLetter(name, toupper)] ];
  FCMethod *getter = [self accessorAmong:selectors in:receiver parameters:0];
  return getter && !FCReturnsVoid(getter->_signature) ? getter : nil;
}

- (FCMethod *)setterOf:(NSString *)name in:(id)receiver {
  NSString *selector =
      FCAttributeOfProperty(object_getClass(receiver), name, @"S")
          ?: [NSString stringWithFormat:@"set%@:", FCWithFirstLetter(name, toupper)];
  return [self accessorAmong:@[ selector ] in:receiver parameters:1];
}

- (FCMethod *)accessorOf:(FCName *)name in:(id)receiver toSet:(BOOL)toSet {
  void *_Atomic *site = toSet ? &name->_setter : &name->_getter;
  FCMethod *accessor = *site;
  if (accessor && accessor->_receiverClass == object_getClass(receiver)) return accessor;
  accessor =
      toSet ? [self setterOf:name->_text in:receiver] : [self getterOf:name->_text in:receiver];
  if (!accessor) [self failToFindProperty:name->_text of:receiver toSet:toSet];
  if (accessor && accessor->_isRemembered) *site = accessor;
  return accessor;
}

- (id)get:(FCName *)name of:(id)target {
  id value = FCUnwrap(target),
     field = FC_IS_EXACTLY(value, FCScalar) ? [value fieldNamed:name->_text] : nil;
  id receiver = field ? nil : FCObjectOfValue(value);
  if (!receiver) return field;
  return [self invokeMethod:[self accessorOf:name in:receiver toSet:NO]
                         on:receiver
                       with:NULL
                      count:0];
}

- (void)set:(FCName *)name of:(id)target to:(id)value {
  id receiver = FCObjectOfValue(target);
  if (receiver)
    [self invokeMethod:[self accessorOf:name in:receiver toSet:YES]
                    on:receiver
                  with:&value
                 count:1];
}

- (void)failToFindProperty:(NSString *)name of:(id)receiver toSet:(BOOL)toSet {
  NSString *owner = FCIsClass(receiver) ? FCNameOfClass(receiver) : FCClassNameOfObject(receiver);
  NSDictionary *methods = FCMethodsOfClass(object_getClass(receiver));
  if ([methods objectForKey:name] && [FCLabelsOfSelector(name) count] == 0) {
    FCFail(FCMemberNotFound,
           toSet ? @"The property %@ of %@ is read-only"
                 : @"%@ of %@ returns nothing, so it is no property. Invoke it",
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
