// What the plugin uses of UIKit. Where there is an SDK, its own header is found first.
#import <Foundation/Foundation.h>

@class NSUserActivity, UIApplication, UIApplicationShortcutItem, UIScene, UISceneSession,
    UIWindowScene;

typedef NSString *UIApplicationOpenURLOptionsKey;

@interface UIOpenURLContext : NSObject
- (NSURL *)URL;
@end

@interface UISceneConnectionOptions : NSObject
- (NSSet<UIOpenURLContext *> *)URLContexts;
- (NSSet *)userActivities;
- (UIApplicationShortcutItem *)shortcutItem;
@end
