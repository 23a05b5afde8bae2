#import "FCIdTable.h"

// iOS lacks the call-back constants that NSCreateMapTable takes.
NSMapTable *FCCreateIdTable(void) {
  return [[NSMapTable alloc]
      initWithKeyOptions:NSPointerFunctionsOpaqueMemory | NSPointerFunctionsIntegerPersonality
            valueOptions:NSPointerFunctionsStrongMemory | NSPointerFunctionsObjectPointerPersonality
                capacity:0];
}
