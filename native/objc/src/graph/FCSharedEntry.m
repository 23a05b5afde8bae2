#import "FCSharedEntry.h"

#import "../reflect/convert/FCConversions.h"
#import "../reflect/convert/FCObjects.h"

FCValue *FCContentsOf(id collection) {
  return FCAsList(collection) ?: FCAsMap(collection);
}

static BOOL FCStartsWith(FCValue *items, FCValue *start) {
  return items->_count >= start->_count &&
         (start->_count == 0 || !memcmp(items->_items, start->_items, start->_count * sizeof(id)));
}

static void FCMergeDictionary(NSMutableDictionary *all, FCValue *before, NSDictionary *after) {
  NSMutableDictionary *added = [[after mutableCopy] autorelease];
  for (NSUInteger i = 0; i < before->_count; i += 2) {
    id key = before->_items[i], now = [after objectForKey:key];
    if (!now) [all removeObjectForKey:key];
    if (now == before->_items[i + 1]) [added removeObjectForKey:key];
  }
  [all addEntriesFromDictionary:added];
}

/** For ordered sets too. */
static void FCMergeSet(NSMutableSet *all, FCValue *before, NSSet *after) {
  NSSet *first = [NSSet setWithObjects:before->_items count:before->_count];
  for (id item in first) {
    if (![after containsObject:item]) [all removeObject:item];
  }
  for (id item in after) {
    if (![first containsObject:item]) [all addObject:item];
  }
}

/** Replaced and appended items add up. After any other change the round's array wins whole. */
static void FCMergeArray(NSMutableArray *all, FCValue *before, NSArray *array) {
  FCValue *after = FCContentsOf(array);
  if (after->_count != before->_count && !FCStartsWith(after, before)) return [all setArray:array];
  for (NSUInteger i = 0; i < after->_count; i++) {
    if (i < before->_count && after->_items[i] == before->_items[i]) continue;
    if (i < MIN(before->_count, [all count])) {
      [all replaceObjectAtIndex:i withObject:[array objectAtIndex:i]];
    } else {
      [all addObject:[array objectAtIndex:i]];
    }
  }
}

@implementation FCSharedEntry

@synthesize source = _source, value = _value, collection = _collection, before = _before;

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
  if (!_collection) return NO;
  FCValue *now = FCContentsOf(_collection);
  return now->_count != _before->_count || !FCStartsWith(now, _before);
}

- (id)nativeObject {
  if (!_value) return nil;
  return _collection ?: [self buffer] ? [[self buffer] value] : FCTagged(_value)->_object;
}

- (FCSharedEntry *)unchanged {
  FCSharedEntry *entry = [[FC_CLASS(FCSharedEntry) new] autorelease];
  entry.source = _source;
  entry.value = [[self buffer] unwritten];
  return entry;
}

- (BOOL)absorb:(FCSharedEntry *)round {
  if ([round buffer]) [[self buffer] absorb:[round buffer]];
  if (round.source != _source || ![round collectionHasChanged]) return NO;
  id after = round.collection;
  if (!_collection || [after classForCoder] != [_collection classForCoder]) {
    self.value = round.value;
    self.before = round.before;
    self.collection = [[after mutableCopy] autorelease];
  } else if ([after isKindOfClass:[NSDictionary class]]) {
    FCMergeDictionary(_collection, round.before, after);
  } else if ([after isKindOfClass:[NSArray class]]) {
    FCMergeArray(_collection, round.before, after);
  } else {
    FCMergeSet(_collection, round.before, after);
  }
  return YES;
}

@end
