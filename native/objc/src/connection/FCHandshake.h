#import "state/FCLink.h"

/**
 * Waits for HELLO, and takes the client's limits from it.
 * @param token What the client must know, or nil on a transport that needs none.
 * @return The WELCOME to send, or nil if the client left. Throws the reason for a refusal.
 */
FCMessageWriter *FCShakeHands(id<FCTransport> transport, NSString *token, FCLink *link);
