// The decoders of what a client sends. No connection exists here, so no graph can run.
#import <unistd.h>

#import "../../../native/objc/src/FCFarcallInternals.h"
#import "../../../native/objc/src/connection/FCHandshake.h"
#import "../../../native/objc/src/connection/io/FCErrorMessage.h"
#import "../../../native/objc/src/connection/io/FCFrameTransport.h"
#import "../../../native/objc/src/wire/FCMessage.h"
#import "Fuzzing.h"

/** A call has no shared values, and nobody to wake it if it parks. */
static void FuzzCheckBody(FCGraph *body) {
  for (NSUInteger i = 0; i < body.count; i++) {
    FCStep step = body.steps[i];
    FuzzCheck(step.operation != FCOperationAwait && step.operation != FCOperationListen,
              "A body can park");
    FuzzCheck(step.first + step.count <= body.valueCount, "A body's values are missing");
  }
  for (NSUInteger i = 0; i < body.valueCount; i++)
    FuzzCheck(!FCHasTag(body.values[i], FCTagShared), "A body holds a SHARED");
  FuzzCheck(body.steps[body.count - 1].partner == body.base,
            "A body does not end with its COLLECT");
}

/** What a run relies on, and does not check again. */
static void FuzzCheckGraph(FCGraph *graph) {
  for (NSUInteger i = 0; i < graph.count; i++) {
    FCStep step = graph.steps[i];
    FuzzCheck(step.targetSlot == NSNotFound || step.targetSlot < i, "A target is not earlier");
    FuzzCheck(step.count == 0 || step.first + step.count <= graph.valueCount,
              "A step's values are missing");
    if (step.scope != NSNotFound)
      FuzzCheck(graph.steps[step.scope].partner < graph.count, "A scope has no end");
    if (step.operation == FCOperationWhile)
      FuzzCheck(graph.steps[step.scope].operation == FCOperationRepeat, "A WHILE has no REPEAT");
    if (step.operation == FCOperationParameter) {
      FCStep lambda = graph.steps[step.targetSlot];
      FuzzCheck(lambda.operation == FCOperationLambda && lambda.partner > i,
                "A PARAMETER has no LAMBDA");
    }
    // Nested bodies would be checked once for each level.
    if (step.operation == FCOperationLambda && step.outerScope == NSNotFound)
      FuzzCheckBody([graph bodyOfLambda:i]);
    if (step.partner != NSNotFound)
      FuzzCheck(graph.steps[step.partner].partner == i, "A loop's ends disagree");
  }
}

void FuzzMessage(NSData *input) {
  FCValueReader *decoder = [[[FCValueReader alloc] initWithLimits:FCDefaultLimits] autorelease];
  FCMessage *message = [FCMessage decode:input with:decoder];
  if (message.failure) {
    FCMessageWriter *error = FCErrorMessage(message.identifier, message.failure, 128, NULL);
    FuzzCheck([error length] <= 128, "An error is over the message limit");
    @throw message.failure;
  }
  if (message.graph) FuzzCheckGraph(message.graph);
}

/** A transport that reads from a pipe. The caller closes `writeEnd`. */
static FCFrameTransport *FuzzOpenChannel(int *writeEnd) {
  int ends[2];
  FuzzCheck(pipe(ends) == 0, "No pipe can be opened, so descriptors leak");
  *writeEnd = ends[1];
  return [[[FCFrameTransport alloc] initWithInput:ends[0] output:ends[0]] autorelease];
}

static void FuzzWrite(int descriptor, const void *bytes, NSUInteger length) {
  FuzzCheck(write(descriptor, bytes, length) == (ssize_t)length, "The pipe took only a part");
}

void FuzzHello(NSData *input) {
  static FCFarcall *farcall;
  if (!farcall) farcall = [FCFarcall new];
  int writeEnd;
  FCFrameTransport *transport = FuzzOpenChannel(&writeEnd);
  FuzzWrite(writeEnd, [input bytes], [input length]);
  close(writeEnd);
  FCLink *link = [[[FCLink alloc] initWithExecutor:[farcall executor]
                                         transport:transport] autorelease];
  if (!FCShakeHands(transport, @"secret", link)) return;
  FuzzCheck(memmem([input bytes], [input length], "secret", 6) != NULL,
            "It accepted a hello without the token");
}

static NSUInteger FuzzLengthAt(const uint8_t *at) {
  return (NSUInteger)at[0] << 24 | at[1] << 16 | at[2] << 8 | at[3];
}

void FuzzFrames(NSData *input) {
  const uint8_t *bytes = [input bytes];
  if ([input length] < 2) return;
  NSUInteger repeats = bytes[1] + 1u, piece = MIN((bytes[0] + 1u) * repeats, 4096u);
  NSMutableData *stream = [NSMutableData data];
  while (repeats--) [stream appendBytes:bytes + 2 length:[input length] - 2];
  const uint8_t *sent = [stream bytes];
  NSUInteger total = [stream length], limit = FCDefaultLimits.messageBytes;
  NSUInteger written = 0, taken = 0, frames = 0;
  int writeEnd;
  FCFrameTransport *transport = FuzzOpenChannel(&writeEnd);
  @try {
    while (frames < 256) {
      NSData *frame = [transport takeMessageUpTo:limit];
      if (frame) {
        FuzzCheck([frame length] == FuzzLengthAt(sent + taken) &&
                      memcmp([frame bytes], sent + taken + 4, [frame length]) == 0,
                  "A wrong frame");
        taken += 4 + [frame length];
        frames++;
      } else if (written < total) {
        FuzzWrite(writeEnd, sent + written, MIN(piece, total - written));
        written += MIN(piece, total - written);
        // The second read gets what did not fit before the buffer grew.
        for (int i = 0; i < 2; i++) [transport awaitInputUpTo:limit milliseconds:0];
      } else {
        FuzzCheck(total - taken < 4 || FuzzLengthAt(sent + taken) > total - taken - 4,
                  "It lost a whole frame");
        break;
      }
    }
  } @catch (FCFailure *tooLarge) {
    FuzzCheck(FuzzLengthAt(sent + taken) > limit, "It refused a frame within the limit");
  } @finally {
    close(writeEnd);
  }
}
