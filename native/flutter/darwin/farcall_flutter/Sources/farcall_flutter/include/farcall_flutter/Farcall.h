// Lets a TypeScript or Dart client call this app's Objective-C. Start with FCFarcall.
#import "FCFarcall.h"
#import "FCInterceptor.h"
#import "FCLimits.h"
#import "FCListener.h"
#import "FCOptions.h"
#import "FCPolicy.h"
#import "FCTransport.h"
