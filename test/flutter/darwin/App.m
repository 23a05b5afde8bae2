// An iOS or macOS process. Each line from test/flutter/engine.ts is one task on its main thread.
#import "Engine.h"
#import "Farcall.h"
#import "FarcallEvents.h"
#import "Probe.h"
#import "System.h"

@protocol Greeter
- (NSString *)greet:(NSString *)name;
@end

@interface App : NSObject {
  NSMutableDictionary<NSString *, Engine *> *_engines;
  Probe *_probe;
}
@end

@implementation App

- (void)run {
  _engines = [NSMutableDictionary new];
  _probe = [Probe new];
  [self performSelectorOnMainThread:@selector(startReading) withObject:nil waitUntilDone:NO];
  // A run loop with no source would return at once.
  [NSTimer scheduledTimerWithTimeInterval:1e6
                                   target:self
                                 selector:@selector(self)
                                 userInfo:nil
                                  repeats:YES];
  [[NSRunLoop currentRunLoop] run];
}

/** No sooner: GNUstep can deadlock if a thread posts to a run loop that is being set up. */
- (void)startReading {
  [self performSelectorInBackground:@selector(read) withObject:nil];
}

- (void)read {
  char *line = NULL;
  for (size_t room = 0; getline(&line, &room, stdin) > 0;) {
    @autoreleasepool {
      [self performSelectorOnMainThread:@selector(performAll:)
                             withObject:@(strtok(line, "\n"))
                          waitUntilDone:NO];
    }
  }
  _exit(0);
}

- (void)performAll:(NSString *)line {
  for (NSString *command in [line componentsSeparatedByString:@";"]) {
    @autoreleasepool {
      [self perform:[command componentsSeparatedByString:@" "]];
    }
  }
}

- (void)perform:(NSArray<NSString *> *)words {
  NSString *command = [words firstObject];
  if ([command isEqual:@"configure"]) return [self configure];
  if ([command isEqual:@"fire"]) return [_probe fire:[words lastObject]];
  if ([command isEqual:@"note"]) return Say(@"note \"%@\"", [words lastObject]);
  if ([command isEqual:@"stall"]) return [NSThread sleepForTimeInterval:0.3];
  if ([command isEqual:@"countURLListeners"])
    return Say(@"note %d", (int)[[[FarcallEvents urls] valueForKey:@"listeners"] count]);
  if ([command isEqual:@"greet"])
    return [self performSelectorInBackground:@selector(greet) withObject:nil];
  if ([command isEqual:@"battery"]) return ChangeBattery([[words lastObject] floatValue]);
  if ([command isEqual:@"system"])
    return Announce([words objectAtIndex:1], [words lastObject], [_engines allValues]);
  NSString *name = [words objectAtIndex:1];
  if (![_engines objectForKey:name])
    [_engines setObject:[[[Engine alloc] initWithName:name] autorelease] forKey:name];
  [[_engines objectForKey:name] perform:command
                                   with:[words subarrayWithRange:(NSRange){2, [words count] - 2}]];
}

- (void)configure {
  FCOptions *options = [[FCOptions new] autorelease];
  [options setPolicy:[[[FCPolicy alloc] initWithAllow:nil deny:@[ @"Probe#secret" ]] autorelease]];
  [FCFarcall setShared:[[[FCFarcall alloc] initWithOptions:options] autorelease]];
  [[FCFarcall shared] expose:@"probe" object:_probe];
}

- (void)greet {
  @autoreleasepool {
    id<Greeter> greeter = [[FCFarcall shared] remote:@"greeter" protocol:@protocol(Greeter)];
    Say(@"note \"%@\"", [greeter greet:@"Ada"]);
  }
}

@end

int main(void) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  @autoreleasepool {
    [[[App new] autorelease] run];
  }
}
