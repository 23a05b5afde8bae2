#import "FCReference.h"

#import "../reflect/convert/FCObjects.h"
#import "../reflect/invoke/FCInvoker.h"
#import "../reflect/types/FCClasses.h"

/** Under a policy only the spelling that exists may be asked about, since the other is denied. */
static FCName *FCSpellingIn(Class cls, NSString *name) {
  for (NSString *selector in @[ name, [name stringByAppendingString:@":"] ]) {
    SEL known = FCSelectorNamed(selector);
    if (known && class_getInstanceMethod(cls, known)) return [FCName nameWithText:selector];
  }
  return nil;
}

@implementation FCReference

+ (instancetype)referenceTo:(NSString *)name of:(id)target members:(FCMembers *)members {
  id receiver = FCObjectOfValue(target);
  if (!receiver) return nil;
  BOOL isStatic = FCIsClass(receiver);
  Class cls = isStatic ? [receiver class] : object_getClass(receiver);
  FCName *own = FCSpellingIn(object_getClass(receiver), name),
         *unbound = isStatic && !own ? FCSpellingIn(cls, name) : nil;
  FCInvoker *invoker = [FCInvoker invokerWithMembers:members];
  FCMethod *method = unbound ? [members methodNamed:unbound of:cls isStatic:NO]
                             : [invoker methodNamed:own ?: [FCName nameWithText:name] of:receiver];
  if (!method)
    method = [invoker methodNamed:[FCName nameWithText:[name stringByAppendingString:@":"]]
                               of:receiver];
  if (!method) @throw [members failureToFind:name of:cls isStatic:isStatic];

  FCReference *reference = [[[self alloc] initWithOwner:nil reusesNatives:NO] autorelease];
  reference->_members = [members retain];
  reference->_receiver = unbound ? nil : [receiver retain];
  reference->_selector = [[FCName nameWithText:method->_name] retain];
  NSUInteger count = FCParameterCount(method);
  reference->_parameters = count - (count > 0 && method->_errorIndex == count - 1);
  return reference;
}

- (void)dealloc {
  [_members release];
  [_receiver release];
  [_selector release];
  [super dealloc];
}

- (BOOL)isRecorded {
  return YES;
}

- (void)failAsValue {
  FCFail(FCMemberNotFound,
         @"%@ is a method, not a property. Call it, or pass it where a block is expected",
         _selector->_text);
}

- (id)delegateAdopting:(NSString *)protocol {
  [self failAsValue];
  return nil;
}

- (void)receive:(FCIncoming *)call {
  FCCheckDepth(0, 0);
  FCValue *arguments = [call arguments];
  NSUInteger first = _receiver ? 0 : 1;
  if (arguments->_count < first + _parameters) {
    FCFail(FCBadArgument, @"The reference to %@ needs %lu arguments, but native code passes %lu",
           _selector->_text, (unsigned long)(first + _parameters),
           (unsigned long)arguments->_count);
  }
  id result;
  @try {
    result = [[FCInvoker invokerWithMembers:_members]
        invoke:_selector
            on:_receiver ?: arguments->_items[0]
          with:_parameters ? arguments->_items + first : NULL
         count:_parameters];
  } @catch (FCFailure *failure) {
    if ([call failWith:failure.thrown]) return;
    @throw failure;
  }
  [call answer:result];
}

@end
