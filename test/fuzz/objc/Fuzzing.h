#import <Foundation/Foundation.h>

/** Ends the process, which libFuzzer reports as a finding, unless the condition holds. */
void FuzzCheck(BOOL holds, const char *otherwise);

// Each takes one input, and may throw an FCFailure but nothing else.

void FuzzMessage(NSData *input);
void FuzzHello(NSData *input);
/** Two bytes give the size of each read, and how often the rest repeats. */
void FuzzFrames(NSData *input);

void FuzzEncoding(NSData *input);
void FuzzSpelling(NSData *input);
void FuzzFormat(NSData *input);
/** A rule, a line break and a selector. */
void FuzzPolicy(NSData *input);
