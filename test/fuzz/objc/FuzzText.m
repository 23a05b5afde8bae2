// The parsers of text that users write.
#import <fnmatch.h>

#import "../../../native/objc/src/reflect/convert/FCFormat.h"
#import "../../../native/objc/src/reflect/policy/FCPolicyChecks.h"
#import "../../../native/objc/src/reflect/spelling/FCSpelling.h"
#import "../../../native/objc/src/reflect/types/FCSignature.h"
#import "../../../native/objc/src/wire/FCFailure.h"
#import "../../../native/objc/src/wire/FCText.h"
#import "Fuzzing.h"

/** Text as it would come out of a message. */
static NSString *FuzzTextOf(NSData *input) {
  NSString *text = FCStringFromUTF8([input bytes], [input length]);
  if (!text) FCFail(FCInvalidGraph, @"not UTF-8");
  return text;
}

/** Values are stored by a type's layout, so every field must lie within it. */
static void FuzzCheckLayout(FCType *type) {
  if (type->_kind != FCKindStruct && type->_kind != FCKindArray) return;
  size_t end = 0;
  FCType *previous = nil;
  for (FCType *field in type->_fields) {
    if (field != previous) FuzzCheckLayout(field);
    previous = field;
    end = FCAlign(end, field) + field->_size;
    FuzzCheck(end >= field->_size && end <= type->_size, "A field lies outside its type");
  }
}

void FuzzEncoding(NSData *input) {
  // Of the exact size, so that reading past the terminator is seen.
  char *encoding = strndup([input length] ? [input bytes] : "", [input length]);
  @try {
    FuzzCheckLayout([FCType typeWithEncoding:encoding]);
    [[FCSignature signatureOfSelector:@"setByte:flag:"
                             encoding:encoding] plainEncodingWithHidden:@"@:"];
  } @finally {
    free(encoding);
  }
}

void FuzzSpelling(NSData *input) {
  FCType *type = FCTypeSpelled(FuzzTextOf(input));
  FuzzCheckLayout(type);
  [type->_signature plainEncodingWithHidden:@"^v"];
}

void FuzzFormat(NSData *input) {
  NSString *format = FuzzTextOf(input);
  id values[] = { @"t\u00e9xt", @65, @-2.5, nil, @(INT64_MIN) };
  // Starting at each value in turn lets the first specifier meet every kind.
  for (NSUInteger first = 0; first < 5; first++) {
    @try {
      FCFormat(format, nil, values + first, MIN(5 - first, 3u));
    } @catch (FCFailure *failure) {
      if ([failure code] != FCBadArgument) @throw;
    }
  }
  FCPredicateArguments(format, values, 3);
}

/** Rules come from the app and not from a client, so a malformed one raises an NSException. */
static FCPolicy *FuzzPolicyOf(NSString *rule) {
  @try {
    return [[[FCPolicy alloc] initWithAllow:@[ rule ] deny:@[ rule ]] autorelease];
  } @catch (NSException *exception) {
    if ([[exception reason] rangeOfString:@"is not a rule"].length == 0) @throw;
    FCFail(FCBadArgument, @"not a rule");
  }
}

void FuzzPolicy(NSData *input) {
  NSArray *lines = [FuzzTextOf(input) componentsSeparatedByString:@"\n"];
  NSString *rule = [lines firstObject], *member = [lines lastObject];
  const char *glob = [rule UTF8String], *text = [member UTF8String];
  if (!strpbrk(glob, "?[")) {
    FuzzCheck(FCGlobMatches(glob, text) == (fnmatch(glob, text, FNM_NOESCAPE) == 0),
              "A glob and fnmatch disagree");
  }
  FCPolicy *policy = FuzzPolicyOf(rule);
  // Static, since the runtime would keep each fuzzed selector of an instance for ever.
  FuzzCheck([policy refusalOfMember:member of:[NSMutableString class] isStatic:YES] != nil,
            "An allow rule beat the same deny rule");
  FuzzCheck([policy refusalOfConstant:member] != nil, "An allow rule beat the same deny rule");
  [policy refusalOfClass:[NSMutableString class]];
}
