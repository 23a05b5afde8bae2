#import "FCValue.h"

#import "FCFailure.h"

@implementation FCName

+ (instancetype)nameWithText:(NSString *)text {
  FCName *name = [[self new] autorelease];
  name->_text = [text copy];
  return name;
}

- (void)dealloc {
  [_text release];
  [_utf8 release];
  [super dealloc];
}

@end

@implementation FCValue

+ (instancetype)valueWithTag:(FCTag)tag {
  FCValue *value = [[self new] autorelease];
  value->_tag = tag;
  value->_depth = tag == FCTagList || tag == FCTagMap || tag == FCTagCast;
  value->_hasReferences = tag >= FCTagHandle && tag != FCTagCast && tag != FCTagRetained;
  return value;
}

+ (instancetype)valueWithTag:(FCTag)tag object:(id)object {
  FCValue *value = [self valueWithTag:tag];
  value->_object = [object retain];
  return value;
}

- (void)dealloc {
  for (NSUInteger i = 0; i < _count; i++) [_items[i] release];
  free(_items);
  [_name release];
  [_object release];
  [super dealloc];
}

- (void)add:(id)item {
  if (_count == _capacity) {
    NSUInteger capacity = MAX(2 * _capacity, 4u);
    id *grown = realloc(_items, capacity * sizeof(id));
    if (!grown) FCFail(FCLimitExceeded, @"There is no memory for the value");
    _items = grown;
    _capacity = capacity;
  }
  _items[_count] = [item retain];
  _count++;
  FCValue *tagged = FCTagged(item);
  if (!tagged) return;
  _hasReferences |= tagged->_hasReferences;
  _depth = MAX(_depth, tagged->_depth + 1);
}

- (void)put:(id)key value:(id)value {
  [self add:key];
  [self add:value];
}

@end

NSNumber *FCBoolean(BOOL value) {
  return [FC_CLASS(NSNumber) numberWithBool:value];
}

// NSDate counts from 2001. Subtracting in milliseconds is exact, and leaves a single rounding.
static const double FCReferenceSeconds = 978307200;

static NSTimeInterval FCIntervalFromMilliseconds(double milliseconds) {
  return (milliseconds - FCReferenceSeconds * 1000) / 1000;
}

NSDate *FCDateFromMilliseconds(double milliseconds) {
  return [NSDate dateWithTimeIntervalSinceReferenceDate:FCIntervalFromMilliseconds(milliseconds)];
}

double FCMillisecondsFromDate(NSDate *date) {
  NSTimeInterval interval = [date timeIntervalSinceReferenceDate];
  double milliseconds = interval * 1000 + FCReferenceSeconds * 1000;
  // Near the ends of JavaScript's range the product itself can be off by one.
  for (int offset = 0; offset < 3; offset++) {
    double whole = round(milliseconds) + (offset == 2 ? -1 : offset);
    if (FCIntervalFromMilliseconds(whole) == interval) return whole;
    if (whole / 1000 - FCReferenceSeconds == interval) return whole;
  }
  return milliseconds;
}
