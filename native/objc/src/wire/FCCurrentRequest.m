#import "FCCurrentRequest.h"

static _Thread_local id<FCCallingRequest> FCRequestOfThread;

id<FCCallingRequest> FCCurrentRequest(void) {
  return FCRequestOfThread;
}

id<FCCallingRequest> FCSwapCurrentRequest(id<FCCallingRequest> request) {
  id<FCCallingRequest> previous = FCRequestOfThread;
  FCRequestOfThread = request;
  return previous;
}
