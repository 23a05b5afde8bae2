#import <Foundation/Foundation.h>

/** What one connection may ask for. Each limit is checked before memory is allocated. */
typedef struct {
  /** The size of one message, in either direction. */
  NSUInteger messageBytes;
  /** How deeply values may nest. A cyclic value ends here too. */
  NSUInteger depth;
  /** The steps of one graph, and the elements of one loop. */
  NSUInteger steps;
  /** The handles that are alive at once. */
  NSUInteger handles;
} FCLimits;

/** 64 MiB a message, 128 deep, 1,000,000 steps and 1,000,000 handles. */
FOUNDATION_EXPORT const FCLimits FCDefaultLimits;
