#import "FCQueries.h"

#import "../reflect/convert/FCObjects.h"
#import "../reflect/invoke/FCDescriptions.h"
#import "../reflect/types/FCClasses.h"

static Class FCClassToDescribe(id target, FCMembers *members) {
  if (FCHasTag(target, FCTagClass)) return [members classNamed:((FCValue *)target)->_name];
  if (!FCHasTag(target, FCTagHandle))
    FCFail(FCInvalidGraph, @"The query describe takes a CLASS or a HANDLE");
  id object = ((FCValue *)target)->_object;
  if (!FC_IS(object, FCCallable)) object = FCObjectOfValue(object) ?: object;
  return FCIsClass(object) ? object : FCPublicFace(object_getClass(object));
}

id FCAnswerQuery(FCMessage *query, FCLink *link, FCRequests *requests, FCCallbacks *callbacks) {
  FCMembers *members = link.members;
  FCValue *arguments = query.value;
  id argument = arguments->_count > 0 ? arguments->_items[0] : nil;
  if ([query.name isEqualToString:@"stats"]) {
    // There is nothing for `collect` to do: callbacks are freed as soon as that is known to be
    // safe.
    FCValue *stats = [FCValue valueWithTag:FCTagMap];
    [stats put:@"handles" value:@([link.handles count])];
    [stats put:@"callbacks" value:@([callbacks count])];
    [stats put:@"streams" value:@([requests streamCount])];
    return stats;
  }
  if ([query.name isEqualToString:@"abandon"]) return [requests abandon];
  if ([query.name isEqualToString:@"describe"]) {
    BOOL hasDetails = arguments->_count > 1 && arguments->_items[1] == FCBoolean(YES);
    id protocol = FCHasTag(argument, FCTagClass)
                      ? FCDescribeProtocol(FCNameInValue(argument), hasDetails)
                      : nil;
    return protocol
               ?: FCDescribeClass(FCClassToDescribe(argument, members), members.policy, hasDetails);
  }
  if ([query.name isEqualToString:@"names"] && FC_IS(argument, NSString))
    return FCNamesWithPrefix(argument, members.policy);
  FCFail(FCInvalidGraph, @"The queries are stats, abandon, describe, and names with a prefix");
}
