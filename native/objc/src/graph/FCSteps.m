#import "FCSteps.h"

#import "../reflect/calls/FCFunction.h"
#import "../reflect/calls/FCOut.h"
#import "../reflect/calls/FCSymbols.h"
#import "../reflect/convert/FCObjects.h"
#import "../reflect/convert/FCStandIn.h"
#import "../reflect/invoke/FCFiller.h"
#import "../reflect/invoke/FCProperties.h"
#import "../reflect/invoke/FCSnapshot.h"
#import "../reflect/invoke/FCSubclassing.h"
#import "../reflect/types/FCScalar.h"
#import "FCCompletion.h"
#import "FCElements.h"
#import "FCReference.h"

/** What is no ordinary object stays as it is, so that its handle acts as its slot did. */
FCValue *FCMarkOfValue(id target) {
  if (FCHasTag(target, FCTagRetained)) return target;
  id value = FC_IS(target, FCStandIn) ? target : FCUnwrap(target);
  if (!FC_IS_EXACTLY(value, FCScalar) && !FC_IS(value, FCStandIn) && !FC_IS(value, FCCallable))
    value = FCObjectOfValue(value);
  return value ? [FCValue valueWithTag:FCTagRetained object:value] : nil;
}

/** A negative index is as far out of range as it is in C. */
static id FCAccessElement(const FCStep *step, id target, const id *values, FCInvoker *invoker) {
  NSUInteger index = (NSUInteger)step->number;
  id receiver = FCUnwrap(target);
  if (FC_IS_EXACTLY(receiver, FCScalar)) receiver = [receiver unpacked];
  if (step->operation == FCOperationSet) {
    id arguments[] = { values[0], @(index) };
    return [invoker invoke:[FCName nameWithText:@"setObject:atIndexedSubscript:"]
                        on:receiver
                      with:arguments
                     count:2];
  }
  if (FCHasTag(receiver, FCTagList) && index < FCTagged(receiver)->_count)
    return FCTagged(receiver)->_items[index];
  // A policy is more likely to name this selector than the one that a subscript compiles to.
  BOOL isOrdered =
      FC_IS(receiver, NSArray) || FC_IS(receiver, NSOrderedSet) || FCHasTag(receiver, FCTagList);
  id argument = @(index);
  return [invoker
      invoke:[FCName nameWithText:isOrdered ? @"objectAtIndex:" : @"objectAtIndexedSubscript:"]
          on:receiver
        with:&argument
       count:1];
}

static id FCReferenceOrProperty(const FCStep *step, id target, FCInvoker *invoker,
                                FCMembers *members) {
  FCName *name = step->name;
  if (step->targetSlot == NSNotFound && !step->target) {
    NSRange dot = [name->_text rangeOfString:@"." options:NSBackwardsSearch];
    if (dot.length == 0 && step->number) return [members lookUp:name];
    if (dot.length == 0)
      FCFail(FCBadArgument,
             @"A reference needs a class and a selector, as in NSString.uppercaseString");
    target = [members lookUp:[FCName nameWithText:[name->_text substringToIndex:dot.location]]];
    name = [FCName nameWithText:[name->_text substringFromIndex:NSMaxRange(dot)]];
  }
  if (!step->number) return [FCReference referenceTo:name->_text of:target members:members];
  @try {
    return [invoker get:name of:target];
  } @catch (FCFailure *noProperty) {
    if (noProperty.code != FCMemberNotFound && noProperty.code != FCDenied) @throw noProperty;
    @try {
      return [FCReference referenceTo:name->_text of:target members:members];
    } @catch (FCFailure *noMethod) {
      @throw noMethod.code == FCMemberNotFound ? noProperty : noMethod;
    }
  }
}

static FCValue *FCNextElements(id target, NSUInteger most) {
  id cursor = FCUnwrap(target);
  if (FC_IS_EXACTLY(cursor, FCElements)) return [(FCElements *)cursor next:most];
  FCFail(FCBadArgument, @"NEXT takes a cursor that ITERATE made, not %@", FCDescribeValue(cursor));
}

static void FCNotify(const id *values, NSUInteger count) {
  id listener = FCUnwrap(values[0]);
  while (FCHasTag(listener, FCTagCast)) listener = FCUnwrap(FCTagged(listener)->_items[0]);
  if (!FC_IS(listener, FCCallable) || ![listener respondsToSelector:@selector(notifyWith:)] ||
      ![listener canBeBlock]) {
    FCFail(FCBadArgument,
           @"Only a client's function, a stream's emit or a completion can be notified, not %@",
           FCDescribeValue(listener));
  }
  FCValue *arguments = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  for (NSUInteger i = 1; i < count; i++) [arguments add:values[i]];
  [listener notifyWith:arguments];
}

/** @param arguments What a LAMBDA's slot holds during a call. */
static id FCParameterAt(FCValue *arguments, NSUInteger index) {
  if (index < arguments->_count) return arguments->_items[index];
  FCFail(FCBadArgument,
         @"The function uses parameter %lu, but native code passes only %lu. A BOOL *stop does not "
         @"count: return { stop: true }",
         (unsigned long)index + 1, (unsigned long)arguments->_count);
}

id FCPerformStep(const FCStep *step, id target, const id *values, FCInvoker *invoker,
                 FCMembers *members) {
  FCName *name = step->name;
  NSUInteger count = step->count;
  switch (step->operation) {
    case FCOperationInvoke: return [invoker invoke:name on:target with:values count:count];
    case FCOperationConstruct:
      FCFail(FCInvalidGraph,
             @"Objective-C has no constructors. Send alloc, and then an init selector");
    case FCOperationGet:
      return name ? [invoker get:name of:target] : FCAccessElement(step, target, values, invoker);
    case FCOperationSet:
      name ? [invoker set:name of:target to:values[0]]
           : (void)FCAccessElement(step, target, values, invoker);
      return nil;
    case FCOperationFill: return [invoker fill:[members classNamed:name] from:values[0]];
    case FCOperationRetain: return FCMarkOfValue(target);
    case FCOperationSnapshot: return [invoker snapshotOf:target];
    case FCOperationLookup: return [members lookUp:name];
    case FCOperationCompletion: return [[FCCompletion new] autorelease];
    case FCOperationReference: return FCReferenceOrProperty(step, target, invoker, members);
    case FCOperationIterate: return [FCElements elementsOf:target members:members];
    case FCOperationNext: return FCNextElements(target, (NSUInteger)step->number);
    case FCOperationParameter: return FCParameterAt(target, (NSUInteger)step->number);
    case FCOperationNotify: FCNotify(values, count); return nil;
    case FCOperationSubclass:
      return [invoker subclass:name
                       options:(FCSubclassOptions)step->number
                       methods:values[0]
                          with:values + 1
                         count:count - 1];
    case FCOperationSuper: return [invoker invokeSuper:name on:target with:values count:count];
    case FCOperationOut: return [FCOut outSpelled:name->_text initial:count ? values : NULL];
    case FCOperationSymbol: return FCSymbolDeclaredAs(name->_text, members.policy);
    case FCOperationApply:
      return [FCFunction apply:values[0] with:values + 1 count:count - 1 policy:members.policy];
    default: FCFail(FCInvalidGraph, @"%s cannot be run here", FCNameOfOperation(step->operation));
  }
}
