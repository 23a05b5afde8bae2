#import "include/farcall_flutter/FarcallPlugin.h"

// Older versions of Flutter know no scenes.
#if !TARGET_OS_OSX && __has_include(<Flutter/FlutterSceneLifeCycle.h>)
#define FC_HAS_SCENES 1
#else
#define FC_HAS_SCENES 0
#endif

/**
 * Posts what the app's and its scenes' delegates tell one engine to FarcallEvents. It claims no
 * event, so other plugins and Flutter's own deep linking get each one too.
 */
#if TARGET_OS_OSX
@interface FCFlutterDelegate : NSObject <FlutterAppLifecycleDelegate>
#elif FC_HAS_SCENES
@interface FCFlutterDelegate
    : NSObject <FlutterApplicationLifeCycleDelegate, FlutterSceneLifeCycleDelegate>
#else
@interface FCFlutterDelegate : NSObject <FlutterApplicationLifeCycleDelegate>
#endif

/** Flutter holds it weakly, so the caller keeps it. */
+ (instancetype)delegateWithRegistrar:(NSObject<FlutterPluginRegistrar> *)registrar;

@end
