#import <Flutter/Flutter.h>

/** Prints a line for test/flutter/engine.ts. */
void Say(NSString *format, ...) NS_FORMAT_FUNCTION(1, 2);

/** One Flutter engine. It reports whatever Flutter's own would refuse or crash on. */
@interface Engine : NSObject <FlutterBinaryMessenger, FlutterPluginRegistrar> {
 @private
  NSString *_name, *_channel;
  FlutterBinaryMessageHandler _handler;
  id _published, _applicationDelegate, _sceneDelegate;
  BOOL _isDetached, _isStopped;
}

/** Nil once the engine has detached. */
@property(nonatomic, readonly) id applicationDelegate, sceneDelegate;

- (instancetype)initWithName:(NSString *)name;
- (void)perform:(NSString *)command with:(NSArray<NSString *> *)args;

@end
