// What the plugin uses of Flutter's headers, with their signatures. macOS has no detach callback.
#import <Foundation/Foundation.h>

NS_ASSUME_NONNULL_BEGIN

typedef void (^FlutterBinaryReply)(NSData *_Nullable reply);
typedef void (^FlutterBinaryMessageHandler)(NSData *_Nullable message, FlutterBinaryReply reply);

@protocol FlutterBinaryMessenger <NSObject>
- (void)sendOnChannel:(NSString *)channel message:(NSData *_Nullable)message;
- (int64_t)setMessageHandlerOnChannel:(NSString *)channel
                 binaryMessageHandler:(FlutterBinaryMessageHandler _Nullable)handler;
@end

@protocol FlutterPluginRegistrar <NSObject>
- (NSObject<FlutterBinaryMessenger> *)messenger;
#if !TARGET_OS_OSX
- (void)publish:(NSObject *)value;
#endif
@end

@protocol FlutterPlugin <NSObject>
+ (void)registerWithRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar;
#if !TARGET_OS_OSX
@optional
- (void)detachFromEngineForRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar;
#endif
@end

NS_ASSUME_NONNULL_END
