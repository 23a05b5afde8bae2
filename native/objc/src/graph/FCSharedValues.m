#import "FCSharedValues.h"

#import "../platform/FCIdTable.h"
#import "../reflect/convert/FCBuffer.h"
#import "../reflect/convert/FCConversions.h"
#import "../reflect/convert/FCObjects.h"
#import "../reflect/spelling/FCSpelling.h"
#import "../reflect/types/FCMutability.h"
#import "../wire/FCFailure.h"

static FCValue *FCContentsOf(id collection) {
  return FCAsList(collection) ?: FCAsMap(collection);
}

static BOOL FCHaveSameItems(FCValue *one, FCValue *other) {
  return one->_count == other->_count &&
         (one->_count == 0 || memcmp(one->_items, other->_items, one->_count * sizeof(id)) == 0);
}

@interface FCSharedEntry : NSObject {
  FCValue *_source, *_before;
  id _value, _collection;
  uint64_t _round;
}
/** The latest SHARED that a step has reached. */
@property(nonatomic, retain) FCValue *source;
/** An FCBuffer, a LIST or a MAP, and the round in which it was last checked. */
@property(nonatomic, retain) id value;
@property(nonatomic) uint64_t round;
/** The mutable collection that a cast has made, and what it held then. */
@property(nonatomic, retain) id collection;
@property(nonatomic, retain) FCValue *before;
@end

@implementation FCSharedEntry

@synthesize source = _source, value = _value, round = _round, collection = _collection,
            before = _before;

- (void)dealloc {
  [_source release];
  [_value release];
  [_collection release];
  [_before release];
  [super dealloc];
}

- (FCBuffer *)buffer {
  return FC_IS_EXACTLY(_value, FCBuffer) ? _value : nil;
}

- (BOOL)collectionHasChanged {
  return _collection && !FCHaveSameItems(_before, FCContentsOf(_collection));
}

/** What native code was given for it, if anything. */
- (id)nativeObject {
  return _collection ?: [self buffer] ? [[self buffer] value] : FCTagged(_value)->_object;
}

@end

@implementation FCSharedValues

- (instancetype)initWithResolver:(id<FCResolver>)resolver {
  if ((self = [super init])) {
    _resolver = resolver;
    _entries = [NSMutableArray new];
  }
  return self;
}

- (void)dealloc {
  [_entries release];
  [super dealloc];
}

- (void)beginRound {
  _round++;
}

- (FCSharedEntry *)entryOf:(FCValue *)shared {
  NSUInteger number = (NSUInteger)shared->_number;
  while ([_entries count] <= number) [_entries addObject:[NSNull null]];
  FCSharedEntry *entry = [_entries objectAtIndex:number];
  if (!FC_IS_EXACTLY(entry, FCSharedEntry)) entry = [[FC_CLASS(FCSharedEntry) new] autorelease];
  BOOL isNews = !entry.source || shared->_step > entry.source->_step;
  if (!isNews && !(entry.source->_hasSlots && entry.round != _round)) return entry;

  if (isNews) entry.source = shared;
  entry.round = _round;
  id contents = entry.source->_items[0];
  if (FCTagged(contents)) {
    FCCheckDepth(0, 0);
    FCValue *resolved = [_resolver resolve:contents];
    if (!isNews && FCHaveSameItems(resolved, entry.value)) return entry;
    entry.value = resolved;
  } else if ([entry buffer]) {
    [[entry buffer] update:contents];
  } else {
    entry.value = [FCBuffer bufferWithContents:contents];
  }
  entry.collection = nil;
  [_entries replaceObjectAtIndex:number withObject:entry];
  return entry;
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
  for (FCSharedEntry *entry in _entries) {
    if (FC_IS_EXACTLY(entry, FCSharedEntry) && [entry collectionHasChanged]) return YES;
  }
  return NO;
}

/** What to send in place of each native object that the client has an original of. */
- (NSMapTable *)originals {
  NSMapTable *originals = [FCCreateIdTable() autorelease];
  for (FCSharedEntry *entry in _entries) {
    id object = FC_IS_EXACTLY(entry, FCSharedEntry) ? [entry nativeObject] : nil;
    if (!object) continue;
    // Apple's Foundation has one empty array for all, so that could be any of the client's.
    BOOL isAmbiguous = NSMapGet(originals, object) != NULL;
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
  for (FCSharedEntry *entry in _entries) {
    if (!FC_IS_EXACTLY(entry, FCSharedEntry)) continue;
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
