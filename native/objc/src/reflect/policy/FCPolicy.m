#import "FCPolicyChecks.h"

#import <dlfcn.h>

#import "../../platform/FCPlatform.h"
#import "../../wire/FCFailure.h"
#import "../types/FCClasses.h"

/** Ways to reach code by name, or to load it. They are deny rules that no allow rule lifts. */
// clang-format off
static NSString *const FCBackDoors[] = {
    @"NSInvocation", @"NSInvocationOperation", @"NSUndoManager", @"NSProtocolChecker",
    @"NSConnection", @"NSDistantObject", @"NSXPC*", @"NSAppleScript", @"NSScript*",
    @"NSPredicate", @"NSExpression", @"NSSortDescriptor", @"NSValueTransformer",
    @"NSCoder", @"NSNib", @"UINib", @"NSClassDescription",
    @"NSBundle#load*", @"NSBundle#unload", @"NSBundle#principalClass", @"NSBundle#classNamed:",
    @"*#perform:*", @"*#performSelector*", @"*#makeObjectsPerform*", @"*#forward::",
    @"*#forwardInvocation:", @"*#forwardingTargetForSelector:", @"*#*ethodForSelector:",
    @"*#poseAsClass:", @"*#transmuteClassTo:", @"*#initWithCoder:",
    @"*#valueForKey*", @"*#*ValueForKey*", @"*#*ValuesForKeys*", @"*#valuesForKeys:",
    @"*#*Value:forKey*", @"*#takeValuesFromDictionary:", @"*#*ForUndefinedKey:",
    @"*#*:forKeyPath:*", @"*#*PropertyWithKey:*", @"*#bind:toObject:*", @"*#_*", @"*#.*",
};
// clang-format on

void FCEnforce(NSString *refusal) {
  if (refusal) FCFail(FCDenied, @"%@", refusal);
}

BOOL FCGlobMatches(const char *glob, const char *text) {
  const char *afterStar = NULL, *resume = NULL;
  while (*text) {
    if (*glob == '*') {
      afterStar = ++glob;
      resume = text;
    } else if (*glob == *text) {
      glob++;
      text++;
    } else if (afterStar) {
      glob = afterStar;
      text = ++resume;
    } else {
      return NO;
    }
  }
  return glob[strspn(glob, "*")] == 0;
}

/** With no `members`, a rule for some members counts if `partly` is set. */
static BOOL FCRuleMatches(NSString *rule, const char *name, NSArray *members, BOOL partly) {
  NSRange mark = [rule rangeOfString:@"#"];
  if (mark.length == 0) {
    if (FCGlobMatches([rule UTF8String], name)) return YES;
    mark = [rule rangeOfString:@"." options:NSBackwardsSearch];
    if (mark.length == 0) return NO;
  }
  if (!FCGlobMatches([[rule substringToIndex:mark.location] UTF8String], name)) return NO;
  const char *glob = [[rule substringFromIndex:NSMaxRange(mark)] UTF8String];
  for (NSString *member in members) {
    if (FCGlobMatches(glob, [member UTF8String])) return YES;
  }
  return !members && partly;
}

static NSString *FCRuleCatching(NSArray *rules, Class cls, NSArray *members) {
  for (; cls; cls = class_getSuperclass(cls)) {
    for (NSString *rule in rules) {
      if (FCRuleMatches(rule, class_getName(cls), members, NO)) return rule;
    }
  }
  return nil;
}

/** `secret` for `setSecret:` and `isSecret`, so that denying a property denies its accessors. */
static NSString *FCPropertyOfAccessor(NSString *head) {
  NSUInteger skip = [head hasPrefix:@"set"] ? 3 : [head hasPrefix:@"is"] ? 2 : 0;
  if (skip == 0 || [head length] <= skip) return head;
  NSString *first = [[head substringWithRange:NSMakeRange(skip, 1)] lowercaseString];
  return [first stringByAppendingString:[head substringFromIndex:skip + 1]];
}

/** An app's own classes may begin with FC too, but are then in another library as a rule. */
static BOOL FCIsExecutorClass(Class cls) {
  Dl_info image, own;
  return strncmp(class_getName(cls), "FC", 2) == 0 && dladdr(cls, &image) &&
         dladdr([FCPolicy class], &own) && image.dli_fbase == own.dli_fbase;
}

/** A deny rule with a slip in it would deny nothing, and say nothing. */
static void FCCheckRules(NSArray *rules) {
  NSCharacterSet *strays = [NSCharacterSet characterSetWithCharactersInString:@" \t\n[](),?"];
  for (NSString *rule in rules) {
    NSArray *parts = [rule componentsSeparatedByString:@"#"];
    if ([parts count] <= 2 && ![parts containsObject:@""] &&
        [rule rangeOfCharacterFromSet:strays].length == 0)
      continue;
    [NSException
         raise:NSInvalidArgumentException
        format:
            @"'%@' is not a rule. Write Class or Class#selector, with * for any run of characters",
            rule];
  }
}

static NSString *FCDeniedBy(NSString *subject, NSString *rule) {
  return [NSString stringWithFormat:@"%@ is denied by the rule '%@'", subject, rule];
}

static NSString *FCMissingFrom(NSString *subject, NSArray *allow) {
  return [NSString stringWithFormat:@"%@ matches no rule of the allow-list [%@]", subject,
                                    [allow componentsJoinedByString:@", "]];
}

@implementation FCPolicy

- (instancetype)initWithAllow:(NSArray *)allow deny:(NSArray *)deny {
  FCCheckRules(allow);
  FCCheckRules(deny);
  if ((self = [super init])) {
    _allow = [allow copy];
    _deny = [deny copy];
  }
  return self;
}

- (instancetype)init {
  return [self initWithAllow:nil deny:nil];
}

- (void)dealloc {
  [_allow release];
  [_deny release];
  [super dealloc];
}

@end

@implementation FCPolicy (Checks)

- (BOOL)allows:(Class)cls members:(NSArray *)members {
  for (NSString *rule in _allow) {
    if (FCRuleMatches(rule, class_getName(cls), members, YES)) return YES;
  }
  return !_allow;
}

- (NSString *)refusalOf:(NSString *)subject
                  class:(Class)cls
                members:(NSArray *)members
                allowed:(BOOL)allowed {
  NSString *rule = FCRuleCatching(_deny, cls, members);
  if (rule) return FCDeniedBy(subject, rule);
  NSArray *doors = [NSArray arrayWithObjects:FCBackDoors
                                       count:sizeof FCBackDoors / sizeof *FCBackDoors];
  rule = FCIsExecutorClass(cls)
             ? @"FC*"
             : FCRuleCatching(doors, cls, members ? @[ [members firstObject] ] : nil);
  if (rule) {
    return [NSString
        stringWithFormat:
            @"%@ could reach any code, so every policy denies it by the built-in rule '%@'",
            subject, rule];
  }
  return allowed ? nil : FCMissingFrom(subject, _allow);
}

- (NSString *)refusalOfClass:(Class)cls {
  return [self refusalOf:FCNameOfClass(cls)
                   class:cls
                 members:nil
                 allowed:[self allows:cls members:nil]];
}

- (NSString *)refusalOfClassArgument:(Class)cls {
  return [self refusalOf:FCNameOfClass(cls)
                   class:cls
                 members:nil
                 allowed:[self allows:cls members:@[]]];
}

- (NSString *)refusalOfMember:(NSString *)member of:(Class)cls isStatic:(BOOL)isStatic {
  NSString *head = [FCLabelsOfSelector(member) firstObject] ?: member;
  Class face = isStatic ? cls : FCPublicFace(cls);
  BOOL allowed = [self allows:face members:@[ member, head ]];
  // Whether Foundation hands out a string or a mutable string is its own business, so an instance
  // of a system class is also reached through the superclasses that have the member, short of the
  // root.
  if (!allowed && !isStatic && FCIsSystemClass(face)) {
    SEL selector = FCSelectorNamed(member);
    for (Class above = class_getSuperclass(face); !allowed && class_getSuperclass(above);
         above = class_getSuperclass(above)) {
      allowed = class_getInstanceMethod(above, selector) && [self allows:above
                                                                 members:@[ member, head ]];
    }
  }
  NSString *subject = [NSString stringWithFormat:@"%s#%@", class_getName(face), member];
  return [self refusalOf:subject
                   class:cls
                 members:@[ member, head, FCPropertyOfAccessor(head) ]
                 allowed:allowed];
}

- (NSString *)refusalOfCopying:(id)value {
  if (!FCIsCollection(value)) return nil;
  Class cls = object_getClass(value);
  if (!FCIsSystemClass(FCPublicFace(cls)))
    return [self refusalOfMember:@"objectEnumerator" of:cls isStatic:NO];
  // Foundation's own need no allow rule, but a deny rule holds for them too.
  NSString *rule = FCRuleCatching(_deny, cls, @[ @"objectEnumerator" ]);
  return rule ? FCDeniedBy([@"Copying " stringByAppendingString:FCClassNameOfObject(value)], rule)
              : nil;
}

- (NSString *)refusalOfConstant:(NSString *)name {
  for (NSString *rule in _deny) {
    if (FCGlobMatches([rule UTF8String], [name UTF8String])) return FCDeniedBy(name, rule);
  }
  for (NSString *rule in _allow) {
    if (FCGlobMatches([rule UTF8String], [name UTF8String])) return nil;
  }
  return _allow ? FCMissingFrom(name, _allow) : nil;
}

- (NSString *)refusalOfSymbol:(NSString *)name {
  // A rule such as `NS*` is meant for classes, and must not let NSClassFromString in.
  if ([_allow containsObject:name]) return [self refusalOfConstant:name];
  return [NSString stringWithFormat:@"%@ is a C symbol, which every policy denies unless an allow "
                                    @"rule is exactly its name",
                                    name];
}

- (BOOL)mayAllowClassNamed:(NSString *)name {
  for (NSString *rule in _deny) {
    if (FCRuleMatches(rule, [name UTF8String], nil, NO)) return NO;
  }
  for (NSString *rule in _allow) {
    if (FCRuleMatches(rule, [name UTF8String], nil, YES)) return YES;
  }
  return !_allow;
}

- (NSString *)refusalOfSignature:(FCSignature *)signature named:(NSString *)selector {
  if ([selector hasSuffix:@"espondsToSelector:"] || [selector hasSuffix:@"RespondToSelector:"])
    return nil;
  for (NSUInteger i = 0; i < signature->_count; i++) {
    if (signature->_parameters[i]->_kind != FCKindSelector) continue;
    return [NSString stringWithFormat:@"%@ takes a selector and so could reach any code. Every "
                                      @"policy denies it by the built-in rule 'SEL'",
                                      selector];
  }
  return nil;
}

@end
