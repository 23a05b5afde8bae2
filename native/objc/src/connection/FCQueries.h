#import "FCRequests.h"

/** The answer to a QUERY. Finding it runs none of the app's code. */
id FCAnswerQuery(FCMessage *query, FCLink *link, FCRequests *requests, FCCallbacks *callbacks);
