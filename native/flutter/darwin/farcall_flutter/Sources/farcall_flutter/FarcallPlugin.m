#import "include/farcall_flutter/FarcallPlugin.h"

#import "FCFlutterRelay.h"

@implementation FarcallPlugin

+ (void)registerWithRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar {
  FarcallPlugin *plugin = [[FarcallPlugin new] autorelease];
  plugin->_messenger = [[registrar messenger] retain];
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
  [super dealloc];
}

- (void)receive:(NSData *)tagged {
  FCFlutterTag tag;
  if ([tagged length] < sizeof tag) return;
  [tagged getBytes:&tag length:sizeof tag];
  NSData *message = [tagged subdataWithRange:NSMakeRange(sizeof tag, [tagged length] - sizeof tag)];
  if (![(FCFlutterRelay *)_relay hasTag:tag] || [message length] == 0) [self disconnect];
  if ([message length] == 0) return;
  if (!_relay) _relay = [[FCFlutterRelay alloc] initWithMessenger:_messenger tag:tag];
  [(FCFlutterRelay *)_relay receive:message];
}

- (void)disconnect {
  [(FCFlutterRelay *)_relay close];
  [_relay release];
  _relay = nil;
}

@end
