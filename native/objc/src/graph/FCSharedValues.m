#import "FCSharedValues.h"

#import "../platform/FCIdTable.h"
#import "../reflect/convert/FCBuffer.h"
#import "../reflect/convert/FCConversions.h"
#import "../reflect/convert/FCObjects.h"
#import "../reflect/spelling/FCSpelling.h"
#import "../reflect/types/FCMutability.h"
#import "../wire/FCFailure.h"
#import "FCSharedEntry.h"

@implementation FCSharedValues

- (instancetype)initWithResolver:(id<FCResolver>)resolver {
  if ((self = [super init])) {
    _resolver = resolver;
    _current = [NSMutableArray new];
    _ended = [NSMutableArray new];
    _past = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  [_current release];
  [_ended release];
  [_past release];
  [super dealloc];
}

- (void)endRoundOf:(NSUInteger)depth {
  if (depth >= [_current count]) return;
  NSMutableDictionary *own = [_current objectAtIndex:depth], *ended = [_ended objectAtIndex:depth];
  BOOL hasChangedCollection = NO;
  for (NSNumber *number in own) {
    FCSharedEntry *round = [own objectForKey:number];
    if (![ended objectForKey:number]) [ended setObject:[round unchanged] forKey:number];
    hasChangedCollection |= [(FCSharedEntry *)[ended objectForKey:number] absorb:round];
  }
  if (hasChangedCollection) [_past addObjectsFromArray:[own allValues]];
  [own removeAllObjects];
}

- (void)leaveLoop:(NSUInteger)depth {
  if (depth >= [_current count]) return;
  [self endRoundOf:depth];
  [[_current objectAtIndex:depth - 1] addEntriesFromDictionary:[_ended lastObject]];
  [_current removeLastObject];
  [_ended removeLastObject];
}

/** The run's own entries, in order. A run that fails leaves its loops open, so this ends them. */
- (NSArray *)entries {
  while ([_current count] > 1) [self leaveLoop:[_current count] - 1];
  NSDictionary *own = [_current lastObject];
  NSArray *numbers = [[own allKeys] sortedArrayUsingSelector:@selector(compare:)];
  return [own objectsForKeys:numbers notFoundMarker:[NSNull null]];
}

- (FCSharedEntry *)entryOf:(FCValue *)shared {
  while ([_current count] <= [_resolver loops]) {
    [_current addObject:[NSMutableDictionary dictionary]];
    [_ended addObject:[NSMutableDictionary dictionary]];
  }
  NSNumber *number = @(shared->_number);
  FCSharedEntry *entry = nil;
  for (NSUInteger depth = [_current count]; !entry && depth-- > 0;)
    entry = [[_current objectAtIndex:depth] objectForKey:number];
  id contents = shared->_items[0];
  if (entry.source != shared && [entry buffer] && !FCTagged(contents)) {
    [[entry buffer] update:contents];
  } else if (entry.source != shared) {
    entry = [[FC_CLASS(FCSharedEntry) new] autorelease];
    entry.value = [_resolver capturedBuffer:shared];
    [(entry.value ? [_current firstObject] : [_current lastObject]) setObject:entry forKey:number];
  }
  entry.source = shared;
  if (!entry.value) {
    FCCheckDepth(0, 0);
    entry.value =
        FCTagged(contents) ? [_resolver resolve:contents] : [FCBuffer bufferWithContents:contents];
  }
  return entry;
}

- (FCBuffer *)bufferToCapture:(FCValue *)shared {
  FCBuffer *buffer = [[self entryOf:shared] buffer];
  (void)[buffer mutableBytes];  // Two threads must not both make its storage.
  return buffer;
}

- (id)valueOf:(FCValue *)shared {
  FCSharedEntry *entry = [self entryOf:shared];
  return [[entry.collection ?: entry.value retain] autorelease];
}

- (id)valueOf:(FCValue *)shared castTo:(NSString *)name {
  id value = [self valueOf:shared];
  if ([name rangeOfString:@"NSMutable"].length == 0 &&
      [name rangeOfString:@"NSCountedSet"].length == 0)
    return value;
  FCSharedEntry *entry = [self entryOf:shared];
  @try {
    FCType *type = FCTypeSpelled(name);
    if (type->_kind != FCKindObject) return value;
    if ([entry buffer]) {
      BOOL isData =
          [entry buffer].encoding == 'C' && [type->_className isEqualToString:@"NSMutableData"];
      return isData ? [[entry buffer] mutableData] : value;
    }
    if (FCIsKind(value, NSClassFromString(type->_className))) return value;
    id collection = FCCast(type, entry.value);
    if (!FCIsMutable(collection)) return value;
    entry.collection = collection;
    entry.before = FCContentsOf(collection);
    return collection;
  } @catch (FCFailure *failure) {
    return value;  // The cast fails again where it is used, which can say which argument it is.
  }
}

- (BOOL)hasChangedCollections {
  for (FCSharedEntry *entry in [self entries]) {
    if ([entry collectionHasChanged]) return YES;
  }
  return NO;
}

/** What to send in place of each native object that the client has an original of. */
- (NSMapTable *)originals {
  NSMapTable *originals = [FCCreateIdTable() autorelease];
  for (FCSharedEntry *entry in [_past arrayByAddingObjectsFromArray:[self entries]]) {
    id object = [entry nativeObject];
    if (!object) continue;
    // Apple's Foundation has one empty array for all, so that could be any of the client's.
    id known = NSMapGet(originals, object);
    BOOL isAmbiguous = known && known != entry.source;
    NSMapInsert(originals, object, isAmbiguous ? entry.value : entry.source);
  }
  return originals;
}

- (FCValue *)contentsOf:(id)collection among:(NSMapTable *)originals {
  FCValue *items = FCContentsOf(collection), *contents = [FCValue valueWithTag:items->_tag];
  for (NSUInteger i = 0; i < items->_count; i++) {
    id item = items->_items[i];
    [contents add:item == [NSNull null] ? nil : (id)NSMapGet(originals, item) ?: item];
  }
  return contents;
}

- (FCValue *)changesIncludingCollections:(BOOL)includesCollections {
  FCValue *changes = [FC_CLASS(FCValue) valueWithTag:FCTagList];
  NSMapTable *originals = nil;
  for (FCSharedEntry *entry in [self entries]) {
    NSUInteger offset = 0;
    id contents = [[entry buffer] changesFrom:&offset];
    if (includesCollections && [entry collectionHasChanged]) {
      originals = originals ?: [self originals];
      contents = [self contentsOf:entry.collection among:originals];
    }
    if (!contents) continue;
    [changes add:@(entry.source->_number)];
    [changes add:@(offset)];
    [changes add:contents];
  }
  return changes;
}

@end
