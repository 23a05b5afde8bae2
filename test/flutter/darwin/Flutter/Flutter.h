// What the plugin uses of Flutter's headers, with their signatures. macOS has no detach callback.
#import <Foundation/Foundation.h>

#if !TARGET_OS_OSX
#import "FlutterSceneLifeCycle.h"
#endif

NS_ASSUME_NONNULL_BEGIN

typedef void (^FlutterBinaryReply)(NSData *_Nullable reply);
typedef void (^FlutterBinaryMessageHandler)(NSData *_Nullable message, FlutterBinaryReply reply);

@protocol FlutterBinaryMessenger <NSObject>
- (void)sendOnChannel:(NSString *)channel message:(NSData *_Nullable)message;
- (int64_t)setMessageHandlerOnChannel:(NSString *)channel
                 binaryMessageHandler:(FlutterBinaryMessageHandler _Nullable)handler;
@end

#if TARGET_OS_OSX
@protocol FlutterAppLifecycleDelegate <NSObject>
@optional
- (BOOL)handleOpenURLs:(NSArray<NSURL *> *)urls;
@end
#else
@protocol FlutterApplicationLifeCycleDelegate
@optional
- (BOOL)application:(UIApplication *)application
            openURL:(NSURL *)url
            options:(NSDictionary<UIApplicationOpenURLOptionsKey, id> *)options;
- (BOOL)application:(UIApplication *)application
    continueUserActivity:(NSUserActivity *)userActivity
      restorationHandler:(void (^)(NSArray *))restorationHandler;
- (BOOL)application:(UIApplication *)application
    performActionForShortcutItem:(UIApplicationShortcutItem *)shortcutItem
               completionHandler:(void (^)(BOOL succeeded))completionHandler;
@end
#endif

@protocol FlutterPlugin;

/** Flutter holds the delegates weakly. */
@protocol FlutterPluginRegistrar <NSObject>
- (NSObject<FlutterBinaryMessenger> *)messenger;
#if TARGET_OS_OSX
- (void)addApplicationDelegate:(NSObject<FlutterAppLifecycleDelegate> *)delegate;
#else
- (void)publish:(NSObject *)value;
- (void)addApplicationDelegate:(NSObject<FlutterPlugin> *)delegate;
- (void)addSceneDelegate:(NSObject<FlutterSceneLifeCycleDelegate> *)delegate;
#endif
@end

#if TARGET_OS_OSX
@protocol FlutterPlugin <NSObject, FlutterAppLifecycleDelegate>
#else
@protocol FlutterPlugin <NSObject, FlutterApplicationLifeCycleDelegate>
#endif
+ (void)registerWithRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar;
#if !TARGET_OS_OSX
@optional
- (void)detachFromEngineForRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar;
#endif
@end

NS_ASSUME_NONNULL_END
