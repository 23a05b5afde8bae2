// The calls of examples/cookbook/lib/apple, in Objective-C. scripts/cookbook.mjs compiles this
// against an iOS SDK, and fails if a recipe has a name or a signature that is missing here.
#import <AVFoundation/AVFoundation.h>
#import <CoreMotion/CoreMotion.h>
#import <Network/Network.h>
#import <Security/Security.h>
#import <UIKit/UIKit.h>
#import <UniformTypeIdentifiers/UniformTypeIdentifiers.h>
#import <UserNotifications/UserNotifications.h>
#import <dlfcn.h>
#import <sqlite3.h>

#define VALUE_OF(type) (typeof(type))0
#define TAKES(signature, a, b, c) \
  _Static_assert(__builtin_types_compatible_p(signature, void(typeof(a), typeof(b), typeof(c))), "")

@interface Recipes : NSObject <AVSpeechSynthesizerDelegate,
                               UIDocumentPickerDelegate,
                               UNUserNotificationCenterDelegate>
@end

@implementation Recipes

- (void)battery {
  UIDevice *device = [UIDevice currentDevice];
  NSNotificationCenter *center = [NSNotificationCenter defaultCenter];
  device.batteryMonitoringEnabled = device.batteryLevel + device.batteryState > 0;
  for (NSString *name in
       @[ UIDeviceBatteryLevelDidChangeNotification, UIDeviceBatteryStateDidChangeNotification ]) {
    __auto_type block = VALUE_OF(void (^)(NSNotification *));
    [center removeObserver:[center addObserverForName:name object:nil queue:nil usingBlock:block]];
  }
}

- (double)sensor:(CMAccelerometerData *)data {
  CMMotionManager *manager = [CMMotionManager new];
  if ([manager isAccelerometerAvailable]) manager.accelerometerUpdateInterval = 1;
  __auto_type handler = VALUE_OF(void (^)(CMAccelerometerData *, NSError *));
  [manager startAccelerometerUpdatesToQueue:[NSOperationQueue mainQueue] withHandler:handler];
  [manager stopAccelerometerUpdates];
  CMAcceleration force = data.acceleration;
  _Static_assert(sizeof force == sizeof(struct { double x, y, z; }), "");
  return force.x + force.y + force.z;
}

- (void)speak {
  AVSpeechSynthesizer *voice = [AVSpeechSynthesizer new];
  voice.delegate = self;
  [voice speakUtterance:[AVSpeechUtterance speechUtteranceWithString:@""]];
  [voice stopSpeakingAtBoundary:AVSpeechBoundaryImmediate];
}

- (void)speechSynthesizer:(AVSpeechSynthesizer *)voice
    willSpeakRangeOfSpeechString:(NSRange)range
                       utterance:(AVSpeechUtterance *)utterance {
  TAKES(void(AVSpeechSynthesizer *, NSRange, AVSpeechUtterance *), voice, range, utterance);
  [utterance.speechString substringWithRange:range];
}

- (void)permission {
  __auto_type answer = VALUE_OF(void (^)(BOOL));
  [AVCaptureDevice requestAccessForMediaType:AVMediaTypeVideo completionHandler:answer];
}

- (NSString *)pickFile:(NSArray<NSURL *> *)urls {
  NSArray<UTType *> *types = @[ [UTType typeWithIdentifier:@""] ];
  UIDocumentPickerViewController *picker =
      [[UIDocumentPickerViewController alloc] initForOpeningContentTypes:types asCopy:YES];
  picker.delegate = self;
  UIViewController *screen = [UIApplication sharedApplication].keyWindow.rootViewController;
  [screen presentViewController:picker animated:YES completion:nil];
  return urls.firstObject.path;
}

- (NSString *)link:(NSUserActivity *)activity {
  return activity.webpageURL.absoluteString;
}

- (NSString *)title:(sqlite3_stmt *)cursor in:(sqlite3 *)database {
  return [NSString stringWithUTF8String:(const char *)sqlite3_column_text(cursor, 0)];
}

- (void)keychain:(CFTypeRef)found {
  SecItemCopyMatching(NULL, &found);
}

- (void)notifications {
  [[UNUserNotificationCenter currentNotificationCenter] setDelegate:self];
}

- (void)userNotificationCenter:(UNUserNotificationCenter *)center
       willPresentNotification:(UNNotification *)notification
         withCompletionHandler:(void (^)(UNNotificationPresentationOptions))present {
  TAKES(void(UNUserNotificationCenter *, UNNotification *, void (^)(NSUInteger)), center,
        notification, present);
}

- (void)userNotificationCenter:(UNUserNotificationCenter *)center
    didReceiveNotificationResponse:(UNNotificationResponse *)response
             withCompletionHandler:(void (^)(void))done {
  TAKES(void(UNUserNotificationCenter *, UNNotificationResponse *, void (^)(void)), center,
        response, done);
  [response.notification.request identifier];
}

@end
