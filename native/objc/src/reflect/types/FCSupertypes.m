#import "FCSupertypes.h"

#import "../../platform/FCPlatform.h"
#import "../../platform/FCRuntime.h"

/** Frees the list. */
static void FCAddProtocolNames(NSMutableArray *names, Protocol **protocols, unsigned count) {
  for (unsigned i = 0; i < count; i++) {
    NSString *name = @(FCNameOfProtocol(protocols[i]));
    if ([names containsObject:name]) continue;
    [names addObject:name];
    unsigned inheritedCount = 0;
    Protocol **inherited = protocol_copyProtocolList(protocols[i], &inheritedCount);
    FCAddProtocolNames(names, inherited, inheritedCount);
  }
  free(protocols);
}

NSArray *FCNamesOfClassAndSupertypes(Class cls) {
  NSMutableArray *names = [NSMutableArray array];
  for (; cls; cls = class_getSuperclass(cls)) {
    // NSObject is also a protocol.
    [names removeObject:FCNameOfClass(cls)];
    [names addObject:FCNameOfClass(cls)];
    unsigned count = 0;
    Protocol **protocols = class_copyProtocolList(cls, &count);
    FCAddProtocolNames(names, protocols, count);
  }
  return names;
}
