#import "include/farcall_flutter/FarcallPlugin.h"

#import "FCFlutterDelegate.h"
#import "FCFlutterRelay.h"

@implementation FarcallPlugin

+ (void)registerWithRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar {
  FarcallPlugin *plugin = [[FarcallPlugin new] autorelease];
  plugin->_messenger = [[registrar messenger] retain];
  plugin->_relays = [NSMutableDictionary new];
  plugin->_delegate = [[FCFlutterDelegate delegateWithRegistrar:registrar] retain];
  // The engine owns the handler and the handler owns the plugin, which so ends with the engine.
  [[registrar messenger] setMessageHandlerOnChannel:FCFlutterChannel
                               binaryMessageHandler:^(NSData *tagged, FlutterBinaryReply reply) {
                                 [plugin receive:tagged];
                                 // Dart takes an empty reply to mean that there is no plugin.
                                 reply([NSData dataWithBytes:"\1" length:1]);
                               }];
#if !TARGET_OS_OSX
  [registrar publish:plugin];  // Only a published plugin is told of detaching.
#endif
}

#if !TARGET_OS_OSX
- (void)detachFromEngineForRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar {
  [self disconnect];
}
#endif

- (void)dealloc {
  [self disconnect];
  [_messenger release];
  [_relays release];
  [_delegate release];
  [super dealloc];
}

- (void)receive:(NSData *)tagged {
  FCFlutterTag tag;
  if ([tagged length] < sizeof tag) return;
  [tagged getBytes:&tag length:sizeof tag];
  NSData *message = [tagged subdataWithRange:NSMakeRange(sizeof tag, [tagged length] - sizeof tag)];
  if (tag == FCFlutterRestart) return [self disconnect];
  FCFlutterRelay *relay = [_relays objectForKey:@(tag)];
  if ([message length] == 0) {
    [relay close];
    return [_relays removeObjectForKey:@(tag)];
  }
  if (!relay) {
    relay = [[[FCFlutterRelay alloc] initWithMessenger:_messenger tag:tag] autorelease];
    [_relays setObject:relay forKey:@(tag)];
  }
  [relay receive:message];
}

- (void)disconnect {
  [[_relays allValues] makeObjectsPerformSelector:@selector(close)];
  [_relays removeAllObjects];
}

@end
