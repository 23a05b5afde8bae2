#import "Engine.h"

/** Tells each engine's delegates of one event, as Flutter does. `how` names their method. */
void Announce(NSString *how, NSString *text, NSArray<Engine *> *engines);

/** Sets the level that UIDevice reports, and posts its notification. */
void ChangeBattery(float level);
