#import "FCDescriptions.h"

#import "../../platform/FCClassList.h"
#import "../policy/FCMemoryRules.h"
#import "../types/FCClasses.h"
#import "FCProperties.h"

static NSComparisonResult FCCompareLiterally(id a, id b, void *context) {
  return [a compare:b options:NSLiteralSearch];
}

static NSArray *FCSorted(NSArray *names) {
  return [names sortedArrayUsingFunction:FCCompareLiterally context:NULL];
}

NSArray *FCNamesWithPrefix(NSString *prefix, FCPolicy *policy) {
  NSMutableArray *names = [NSMutableArray array];
  for (NSString *name in FCClassNames()) {
    if ([prefix length] > 0 && ![name hasPrefix:prefix]) continue;
    Class cls = policy ? FCPeekAtClass(name) : Nil;
    if (!policy || (cls ? ![policy refusalOfClass:cls] : [policy mayAllowClassNamed:name]))
      [names addObject:name];
  }
  return FCSorted(names);
}

/** Whether Cocoa's naming says that a class method gives an instance: `dateWith…`,
 * `defaultManager`. */
static BOOL FCIsFactory(FCMethod *method) {
  NSMutableArray *words =
      [NSMutableArray arrayWithArray:FCWordsOfName([method->_labels firstObject] ?: method->_name)];
  NSUInteger with = [words indexOfObject:@"with"];
  if (with != NSNotFound) [words removeObjectsInRange:NSMakeRange(with, [words count] - with)];
  [words removeObjectsInArray:@[
    @"alloc", @"new", @"shared", @"default", @"current", @"standard", @"main", @"instance"
  ]];
  NSString *noun = [words componentsJoinedByString:@""];
  return [noun length] == 0 || [[FCNameOfClass(method->_class) lowercaseString] hasSuffix:noun];
}

/** An encoding says only `id`. A name or an instance variable often says more. */
static NSString *FCResultName(FCMethod *method, BOOL isStatic) {
  FCType *result = FCResultType(method);
  if (result->_kind != FCKindObject || result->_coreName) return result->_name;
  if (isStatic ? FCIsFactory(method) : method->_family == FCFamilyInit)
    return FCNameOfClass(method->_class);
  FCType *property =
      isStatic || method->_isSystem ? nil : FCTypeOfProperty(method->_class, method->_name);
  return property && property->_className ? property->_className : result->_name;
}

/** Generic types are erased from the runtime, so the details say the same again. */
static FCValue *FCDescribeMethod(FCMethod *method, BOOL isStatic, BOOL hasDetails) {
  NSMutableArray *parameters = [NSMutableArray array];
  for (NSUInteger i = 0; i < FCParameterCount(method); i++) {
    FCType *type = FCParameterType(method, i);
    if (type->_kind == FCKindBlock && method->_block) type = method->_block;
    [parameters addObject:i == method->_errorIndex ? @"NSError **" : type->_name];
  }
  NSString *result = FCResultName(method, isStatic);
  FCValue *map = [FCValue valueWithTag:FCTagMap];
  [map put:@"name" value:method->_name];
  [map put:@"static" value:FCBoolean(isStatic)];
  [map put:@"abstract" value:FCBoolean(NO)];
  [map put:@"parameters" value:parameters];
  [map put:@"variadic" value:FCBoolean(method->_variadic != NULL)];
  [map put:@"returns" value:result];
  if (!hasDetails) return map;
  [map put:@"signature" value:[method declaration]];
  [map put:@"parameterNames" value:nil];
  [map put:@"genericParameters" value:parameters];
  [map put:@"genericReturns" value:result];
  [map put:@"typeParameters" value:@[]];
  return map;
}

static FCValue *FCDescribeProperty(NSString *name, FCMethod *getter, BOOL isStatic,
                                   BOOL hasDetails) {
  NSString *type = FCResultName(getter, isStatic);
  FCValue *map = [FCValue valueWithTag:FCTagMap];
  [map put:@"name" value:name];
  [map put:@"static" value:FCBoolean(isStatic)];
  [map put:@"final" value:FCBoolean(NO)];
  [map put:@"type" value:type];
  if (!hasDetails) return map;
  [map put:@"signature" value:[NSString stringWithFormat:@"@property %@ %@", type, name]];
  [map put:@"genericType" value:type];
  return map;
}

/** Adds the callable methods of one side of the class, and the properties that have both accessors.
 */
static void FCDescribeSide(Class cls, BOOL isStatic, FCPolicy *policy, BOOL hasDetails,
                           FCValue *methods, FCValue *fields) {
  NSDictionary *all = FCMethodsOfClass(isStatic ? object_getClass(cls) : cls);
  NSArray *selectors = FCSorted([all allKeys]);
  NSMutableDictionary *callable = [NSMutableDictionary dictionary];
  for (NSString *name in selectors) {
    if (FCIsMemorySelector(name) || [policy refusalOfMember:name of:cls isStatic:isStatic])
      continue;
    const char *encoding = method_getTypeEncoding([[all objectForKey:name] pointerValue]);
    FCMethod *method = [FCMethod methodNamed:name of:cls isStatic:isStatic encoding:encoding];
    if (method->_refusal || [policy refusalOfSignature:method->_signature named:name]) continue;
    [callable setObject:method forKey:name];
    [methods add:FCDescribeMethod(method, isStatic, hasDetails)];
  }
  for (NSString *selector in selectors) {
    NSString *name = [callable objectForKey:selector] ? FCPropertyOfSetter(selector) : nil;
    if (!name) continue;
    NSString *question =
        [@"is" stringByAppendingString:[selector substringWithRange:NSMakeRange(3, [name length])]];
    FCMethod *getter = [callable objectForKey:name] ?: [callable objectForKey:question];
    if (getter) [fields add:FCDescribeProperty(name, getter, isStatic, hasDetails)];
  }
}

static FCValue *FCDescribeType(NSString *name, BOOL isProtocol, NSArray *supertypes, id methods,
                               id fields, BOOL hasDetails) {
  FCValue *map = [FCValue valueWithTag:FCTagMap];
  [map put:@"name" value:name];
  [map put:@"kind" value:isProtocol ? @"interface" : @"class"];
  [map put:@"abstract" value:FCBoolean(isProtocol)];
  [map put:@"supertypes" value:supertypes];
  [map put:@"functional" value:nil];
  [map put:@"nested" value:@[]];
  [map put:@"constructors" value:@[]];
  [map put:@"methods" value:methods];
  [map put:@"fields" value:fields];
  if (!hasDetails) return map;
  [map put:@"typeParameters" value:@[]];
  [map put:@"genericSupertypes" value:supertypes];
  return map;
}

FCValue *FCDescribeClass(Class cls, FCPolicy *policy, BOOL hasDetails) {
  NSMutableArray *supertypes = [NSMutableArray array];
  for (Class above = class_getSuperclass(cls); above; above = class_getSuperclass(above))
    [supertypes addObject:FCNameOfClass(above)];
  FCValue *methods = [FCValue valueWithTag:FCTagList], *fields = [FCValue valueWithTag:FCTagList];
  FCDescribeSide(cls, YES, policy, hasDetails, methods, fields);
  FCDescribeSide(cls, NO, policy, hasDetails, methods, fields);
  return FCDescribeType(FCNameOfClass(cls), NO, supertypes, methods, fields, hasDetails);
}

FCValue *FCDescribeProtocol(NSString *name, BOOL hasDetails) {
  if (FCFindClass(name) || !FCSelectorNamed(name) || !objc_getProtocol([name UTF8String]))
    return nil;
  // Its methods are described with each class that has them, where the policy can be asked.
  return FCDescribeType(name, YES, @[], @[], @[], hasDetails);
}
