#import "FCSuggestions.h"

enum { FCLongestSuggestion = 128, FCMostSuggestions = 3 };

typedef struct {
  NSUInteger length;
  unichar units[FCLongestSuggestion];
} FCFolded;

static BOOL FCFold(NSString *name, FCFolded *folded) {
  folded->length = [name length];
  if (folded->length > FCLongestSuggestion) return NO;
  [name getCharacters:folded->units range:NSMakeRange(0, folded->length)];
  for (NSUInteger i = 0; i < folded->length; i++) {
    if (folded->units[i] >= 'A' && folded->units[i] <= 'Z') folded->units[i] += 'a' - 'A';
  }
  return YES;
}

static NSUInteger FCEditDistance(const FCFolded *a, const FCFolded *b) {
  NSUInteger row[FCLongestSuggestion + 1];
  for (NSUInteger j = 0; j <= b->length; j++) row[j] = j;
  for (NSUInteger i = 0; i < a->length; i++) {
    NSUInteger diagonal = row[0]++;
    for (NSUInteger j = 0; j < b->length; j++) {
      NSUInteger replaced = diagonal + (a->units[i] != b->units[j]);
      NSUInteger shifted = MIN(row[j], row[j + 1]) + 1;
      diagonal = row[j + 1];
      row[j + 1] = MIN(replaced, shifted);
    }
  }
  return row[b->length];
}

/** Whether `whole` is the selector `start` with its colon, or more of its parts, added. */
static BOOL FCContinuesSelector(const FCFolded *start, const FCFolded *whole) {
  if (start->length == 0 || whole->length <= start->length) return NO;
  return (whole->units[start->length] == ':' || whole->units[start->length - 1] == ':') &&
         memcmp(start->units, whole->units, start->length * sizeof(unichar)) == 0;
}

NSString *FCSuggest(NSString *name, id<NSFastEnumeration> candidates) {
  FCFolded wanted, other;
  if (!FCFold(name, &wanted)) return @"";
  NSUInteger best = wanted.length < 4 ? 1 : wanted.length < 12 ? 2 : 3;
  NSMutableSet *nearest = [NSMutableSet set];
  for (NSString *candidate in candidates) {
    if (!FCFold(candidate, &other)) continue;
    BOOL continues = FCContinuesSelector(&wanted, &other);
    if (!continues && (other.length > wanted.length + best || wanted.length > other.length + best))
      continue;
    NSUInteger distance = continues ? 1 : FCEditDistance(&wanted, &other);
    if (distance < best) [nearest removeAllObjects];
    best = MIN(best, distance);
    if (distance == best) [nearest addObject:candidate];
  }
  if ([nearest count] == 0) return @"";
  NSArray *sorted = [[nearest allObjects] sortedArrayUsingSelector:@selector(compare:)];
  sorted =
      [sorted subarrayWithRange:NSMakeRange(0, MIN([sorted count], (NSUInteger)FCMostSuggestions))];
  return
      [NSString stringWithFormat:@". Did you mean %@?", [sorted componentsJoinedByString:@" or "]];
}
