// What the plugin uses of the header of this name, with its signatures.
#import <UIKit/UIKit.h>

NS_ASSUME_NONNULL_BEGIN

@protocol FlutterSceneLifeCycleDelegate <NSObject>
@optional
- (BOOL)scene:(UIScene *)scene
    willConnectToSession:(UISceneSession *)session
                 options:(nullable UISceneConnectionOptions *)connectionOptions;
- (BOOL)scene:(UIScene *)scene openURLContexts:(NSSet<UIOpenURLContext *> *)URLContexts;
- (BOOL)scene:(UIScene *)scene continueUserActivity:(NSUserActivity *)userActivity;
- (BOOL)windowScene:(UIWindowScene *)windowScene
    performActionForShortcutItem:(UIApplicationShortcutItem *)shortcutItem
               completionHandler:(void (^)(BOOL succeeded))completionHandler;
@end

NS_ASSUME_NONNULL_END
