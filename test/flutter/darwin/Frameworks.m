// What the cookbook uses of Apple's frameworks. Each answers at once, as a willing user would.
// Blocks are declared as `id`, since GNUstep cannot read a compiled block's type.
#import <dlfcn.h>

#import "Engine.h"

/** These frameworks are linked in, and SQLite is the system's own. On Apple's, global is the
 * default. */
void *dlopen(const char *path, int mode) {
  void *(*open)(const char *, int) = dlsym(RTLD_NEXT, "dlopen");
  if (path && strstr(path, "/System/Library/Frameworks/")) return open(NULL, mode);
  return open(path && strstr(path, "libsqlite3.dylib") ? "libsqlite3.so.0" : path,
              mode | RTLD_GLOBAL);
}

/** GNUstep lacks it. */
void *_NSConcreteGlobalBlock[32];

@protocol Delegates
- (void)speechSynthesizer:(id)voice willSpeakRangeOfSpeechString:(NSRange)range utterance:(id)text;
- (void)speechSynthesizer:(id)voice didFinishSpeechUtterance:(id)text;
- (void)documentPicker:(id)picker didPickDocumentsAtURLs:(NSArray *)urls;
- (void)userNotificationCenter:(id)center
       willPresentNotification:(id)notification
         withCompletionHandler:(id)handler;
- (void)userNotificationCenter:(id)center
    didReceiveNotificationResponse:(id)response
             withCompletionHandler:(id)handler;
@end

#pragma mark Network

static void (^pathHandler)(id);

id nw_path_monitor_create(void) {
  return [NSObject new];
}

id dispatch_get_global_queue(intptr_t priority, uintptr_t flags) {
  return [NSNull null];
}

void nw_path_monitor_set_update_handler(id monitor, id handler) {
  pathHandler = [handler copy];
}

void nw_path_monitor_set_queue(id monitor, id queue) {
}

void nw_path_monitor_start(id monitor) {
  for (NSString *path in @[ @"wifi", @"wifi", @"cellular", @"none" ]) pathHandler(path);
}

void nw_path_monitor_cancel(id monitor) {
  Say(@"note \"stopped\"");
}

unsigned nw_path_get_status(id path) {
  return [path isEqual:@"none"] ? 2 : 1;
}

bool nw_path_is_expensive(id path) {
  return [path isEqual:@"cellular"];
}

#pragma mark Security

NSString *const kSecClass = @"class", *const kSecClassGenericPassword = @"genp";
NSString *const kSecAttrService = @"svce", *const kSecAttrAccount = @"acct";
NSString *const kSecValueData = @"v_Data", *const kSecReturnData = @"r_Data";

static NSMutableDictionary *secrets;

/** A type is Core Foundation's if it has such a function. */
unsigned long CFStringGetTypeID(void) {
  return 7;
}

unsigned long CFDictionaryGetTypeID(void) {
  return 18;
}

int SecItemUpdate(NSDictionary *query, NSDictionary *changes) {
  if (!secrets) secrets = [NSMutableDictionary new];
  [secrets setObject:[changes objectForKey:kSecValueData]
              forKey:[query objectForKey:kSecAttrAccount]];
  return 0;
}

int SecItemAdd(NSDictionary *item, id *result) {
  if ([secrets objectForKey:[item objectForKey:kSecAttrAccount]]) return -25299;
  return SecItemUpdate(item, item);
}

int SecItemCopyMatching(NSDictionary *query, id *result) {
  *result = [[secrets objectForKey:[query objectForKey:kSecAttrAccount]] retain];
  return *result ? 0 : -25300;
}

#pragma mark Objective-C

NSString *const AVMediaTypeVideo = @"vide";

typedef struct {
  double x, y, z;
} CMAcceleration;

/** It has the members of all the classes below. */
@interface Framework : NSObject {
  id _delegate;
}
@end

@implementation Framework

- (BOOL)isAccelerometerAvailable {
  return YES;
}

- (void)setAccelerometerUpdateInterval:(double)interval {
}

- (void)startAccelerometerUpdatesToQueue:(id)queue withHandler:(id)handler {
  ((void (^)(id, id))handler)(self, nil);
}

- (CMAcceleration)acceleration {
  return (CMAcceleration){0, 0.5, -1};
}

- (void)stopAccelerometerUpdates {
  Say(@"note \"stopped\"");
}

+ (id)speechUtteranceWithString:(NSString *)text {
  return [[self new] autorelease];
}

- (NSString *)speechString {
  return @"Hello, world";
}

- (void)setDelegate:(id)delegate {
  _delegate = delegate;
}

- (void)speakUtterance:(id)text {
  [_delegate speechSynthesizer:self willSpeakRangeOfSpeechString:NSMakeRange(0, 5) utterance:text];
  [_delegate speechSynthesizer:self willSpeakRangeOfSpeechString:NSMakeRange(7, 5) utterance:text];
  [_delegate speechSynthesizer:self didFinishSpeechUtterance:text];
}

- (BOOL)stopSpeakingAtBoundary:(NSInteger)boundary {
  Say(@"note \"stopped\"");
  return YES;
}

+ (void)requestAccessForMediaType:(NSString *)type completionHandler:(id)handler {
  ((void (^)(BOOL))handler)([type isEqual:AVMediaTypeVideo]);
}

+ (id)typeWithIdentifier:(NSString *)identifier {
  return identifier;
}

- (id)initForOpeningContentTypes:(NSArray *)types asCopy:(BOOL)asCopy {
  return [self init];
}

+ (id)sharedApplication {
  return [[self new] autorelease];
}

- (id)keyWindow {
  return self;
}

- (id)rootViewController {
  return self;
}

/** The user picks this file. */
- (void)presentViewController:(Framework *)picker animated:(BOOL)flag completion:(id)completion {
  [picker->_delegate documentPicker:picker
             didPickDocumentsAtURLs:@[ [NSURL fileURLWithPath:@__FILE__] ]];
}

+ (id)currentNotificationCenter {
  return [[self new] autorelease];
}

- (id)notification {
  return self;
}

- (id)request {
  return self;
}

- (NSString *)identifier {
  return @"reminder";
}

@end

#define FRAMEWORK_CLASS(name) \
  @interface name : Framework \
  @end                        \
  @implementation name        \
  @end

FRAMEWORK_CLASS(CMMotionManager)
FRAMEWORK_CLASS(AVSpeechSynthesizer)
FRAMEWORK_CLASS(AVSpeechUtterance)
FRAMEWORK_CLASS(AVCaptureDevice)
FRAMEWORK_CLASS(UTType)
FRAMEWORK_CLASS(UIDocumentPickerViewController)
FRAMEWORK_CLASS(UIApplication)

@interface UNUserNotificationCenter : Framework
@end

@implementation UNUserNotificationCenter

/** Having no captures, they are global blocks, which GNUstep need not copy. */
- (void)setDelegate:(id)delegate {
  [delegate userNotificationCenter:self
           willPresentNotification:self
             withCompletionHandler:^(NSUInteger options) {
               Say(@"note \"presented %lu\"", (unsigned long)options);
             }];
  [delegate userNotificationCenter:self
      didReceiveNotificationResponse:self
               withCompletionHandler:^{
                 Say(@"note \"handled\"");
               }];
}

@end
