#import "FCSteps.h"

#import "../reflect/convert/FCObjects.h"
#import "../reflect/convert/FCStandIn.h"
#import "../reflect/members/FCFiller.h"
#import "../reflect/members/FCProperties.h"
#import "../reflect/members/FCSnapshot.h"
#import "../reflect/types/FCScalar.h"
#import "FCCompletion.h"

/** What is no ordinary object stays as it is, so that its handle acts as its slot did. */
FCValue *FCMarkOfValue(id target) {
  if (FCHasTag(target, FCTagRetained)) return target;
  id value = FC_IS(target, FCStandIn) ? target : FCUnwrap(target);
  if (!FC_IS_EXACTLY(value, FCScalar) && !FC_IS(value, FCStandIn) && !FC_IS(value, FCCallable))
    value = FCObjectOfValue(value);
  return value ? [FCValue valueWithTag:FCTagRetained object:value] : nil;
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
    case FCOperationGet: return [invoker get:name of:target];
    case FCOperationSet: [invoker set:name of:target to:values[0]]; return nil;
    case FCOperationFill: return [invoker fill:[members classNamed:name] from:values[0]];
    case FCOperationRetain: return FCMarkOfValue(target);
    case FCOperationSnapshot: return [invoker snapshotOf:target];
    case FCOperationLookup: return [members lookUp:name];
    case FCOperationCompletion: return [[FCCompletion new] autorelease];

    default: FCFail(FCInvalidGraph, @"%s cannot be run here", FCNameOfOperation(step->operation));
  }
}
