// Encodings are given as strings, so that Apple's are tested here too.
#import "../src/reflect/members/FCMethod.h"
#import "../src/reflect/policy/FCPolicyChecks.h"
#import "../src/reflect/spelling/FCSpelling.h"
#import "FCTest.h"

static NSString *FCSpell(FCSignature *signature) {
  NSMutableArray *names = [NSMutableArray arrayWithObject:signature->_result->_name];
  for (NSUInteger i = 0; i < signature->_count; i++)
    [names addObject:signature->_parameters[i]->_name];
  return [names componentsJoinedByString:@", "];
}

static NSString *FCSpellMethod(NSString *selector, const char *encoding, char boolEncoding) {
  return FCSpell([FCSignature signatureOfSelector:selector
                                         encoding:encoding
                                     boolEncoding:boolEncoding]);
}

FC_TEST(readsTypes) {
  static const struct {
    const char *encoding;
    FCKind kind;
    size_t size;
    NSString *name;
  } cases[] = {
      {"B", FCKindBool, 1, @"BOOL"},
      {"l", FCKindSigned, 4, @"int"},
      {"Vv", FCKindVoid, 0, @"void"},
      {"Aq", FCKindSigned, 8, @"NSInteger"},
      {"r*", FCKindCString, 8, @"const char *"},
      {"@\"NSString\"", FCKindObject, 8, @"NSString *"},
      {"@\"<NSCopying>\"", FCKindObject, 8, @"id"},
      {"@?", FCKindBlock, 8, @"block"},
      {"@?<v@?@\"NSError\"@?<v@?>>", FCKindBlock, 8, @"block"},
      {"^{?=^vii^?}", FCKindBlock, 8, @"block"},
      {"o^@", FCKindPointer, 8, @"id *"},
      {"^?", FCKindPointer, 8, @"a function pointer"},
      {"^{OpaqueQueue=}", FCKindPointer, 8, @"struct OpaqueQueue *"},
      {"r^{__CFString=}", FCKindObject, 8, @"CFStringRef"},
      {"{CGRect={CGPoint=dd}{CGSize=dd}}", FCKindStruct, 32, @"CGRect"},
      {"{_NSRange=\"location\"Q\"length\"Q}", FCKindStruct, 16, @"NSRange"},
      {"{?=qiIq}", FCKindStruct, 24, @"struct"},
      {"{Padded=cd[3s]}", FCKindStruct, 24, @"struct Padded"},
      {"{?=b8b4b1b1b18[8S]}", FCKindUnsupported, 0, @"struct"},
      {"{Bits=b0I3b3I5}", FCKindUnsupported, 0, @"struct Bits"},
      {"{Node=^{Node}i}", FCKindUnsupported, 0, @"struct Node"},
      {"{Huge=[99999999999i]}", FCKindUnsupported, 0, @"struct Huge"},
      {"{Opaque}", FCKindUnsupported, 0, @"struct Opaque"},
      {"(Either=if)", FCKindUnsupported, 0, @"a union"},
      {"jd", FCKindUnsupported, 0, @"a complex number"},
      {"![16,16f]", FCKindUnsupported, 0, @"a vector"},
      {"{Cut=i", FCKindUnsupported, 0, @"struct Cut"},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    const char *cursor = cases[i].encoding;
    FCType *type = [FCType readFrom:&cursor];
    FC_EXPECT_EQUAL((@[ type->_name, @(type->_kind), @(type->_size), @(cursor) ]),
                    @[ cases[i].name, @(cases[i].kind), @(cases[i].size), @"" ]);
  }
}

FC_TEST(tellsBoolFromCharOnEachABI) {
  FC_EXPECT_EQUAL(FCSpellMethod(@"hasPrefix:", "B24@0:8@16", 'B'), @"BOOL, id");
  FC_EXPECT_EQUAL(FCSpellMethod(@"hasPrefix:", "c24@0:8@16", 'c'), @"BOOL, id");
  FC_EXPECT_EQUAL(FCSpellMethod(@"hasPrefix:", "C24@0:8@16", 'C'), @"BOOL, id");
  FC_EXPECT_EQUAL(FCSpellMethod(@"level", "c16@0:8", 'B'), @"char");
  FC_EXPECT_EQUAL(FCSpellMethod(@"level", "C16@0:8", 'c'), @"unsigned char");
  FC_EXPECT_EQUAL(FCSpellMethod(@"charValue", "c16@0:8", 'c'), @"char");
  FC_EXPECT_EQUAL(FCSpellMethod(@"unsignedCharValue", "C16@0:8", 'C'), @"unsigned char");
  FC_EXPECT_EQUAL(FCSpellMethod(@"byteAtIndex:", "C24@0:8Q16", 'C'), @"unsigned char, NSUInteger");
  FC_EXPECT_EQUAL(FCSpellMethod(@"uint8Value", "C16@0:8", 'C'), @"unsigned char");
  FC_EXPECT_EQUAL(FCSpellMethod(@"characterIsMember:", "C20@0:8S16", 'C'), @"BOOL, unsigned short");
  FC_EXPECT_EQUAL(FCSpellMethod(@"isByteAligned", "C16@0:8", 'C'), @"BOOL");
  FC_EXPECT_EQUAL(FCSpellMethod(@"setByte:animated:", "v24@0:8c16c20", 'c'), @"void, char, BOOL");
}

FC_TEST(readsApplesMethods) {
  FC_EXPECT_EQUAL(FCSpellMethod(@"animateWithDuration:animations:", "v32@0:8d16@?24", 'B'),
                  @"void, double, block");
  FC_EXPECT_EQUAL(
      FCSpellMethod(@"initWithFrame:", "@48@0:8{CGRect={CGPoint=dd}{CGSize=dd}}16", 'B'),
      @"id, CGRect");
  // Clang leaves a vector out of the encoding altogether.
  FC_EXPECT_EQUAL(FCSpellMethod(@"setSimdPosition:", "v32@0:816", 'B'),
                  @"void, a type with no encoding");
  FCSignature *signature = [FCSignature signatureOfSelector:@"a:b:"
                                                   encoding:"{S=[2i]f}@:@?r^v"
                                               boolEncoding:'B'];
  FC_EXPECT_EQUAL([signature plainEncodingWithHidden:@"@:"], @"{?=iif}@:^v^v");
}

FC_TEST(refusesEachABIsArgumentList) {
  static const char *const encodings[] = {"@32@0:8@16*24", "@32@0:8@16[1{__va_list_tag=II^v^v}]24",
                                          "@32@0:8@16^{__va_list_tag=II^v^v}24"};
  for (size_t i = 0; i < 3; i++) {
    FCMethod *method = [FCMethod methodNamed:@"initWithFormat:arguments:"
                                          of:[NSString class]
                                    isStatic:NO
                                    encoding:encodings[i]];
    FC_EXPECT(method->_handling == FCHandlingRefused);
  }
}

FC_TEST(followsClangsMethodFamilies) {
  for (NSString *name in
       @[ @"new", @"newThing", @"copy", @"copyWithZone:", @"mutableCopy", @"_copy2", @"alloc" ]) {
    FC_EXPECT(FCFamilyOfSelector(name, nil) == FCFamilyOwned);
  }
  for (NSString *name in
       @[ @"newline", @"copyright", @"initials", @"allocate", @"renew", @"mutable" ]) {
    FC_EXPECT(FCFamilyOfSelector(name, nil) == FCFamilyNone);
  }
  FC_EXPECT(FCFamilyOfSelector(@"_initWith:", nil) == FCFamilyInit);
  FCSignature *returnsBool = [FCSignature signatureOfSelector:@"copyItem:" encoding:"B@:@"];
  FC_EXPECT(FCFamilyOfSelector(@"copyItem:", returnsBool) == FCFamilyNone);
}

FC_TEST(readsBlockTypesAsSourceSpellsThem) {
  FC_EXPECT_EQUAL(FCSpell(FCTypeSpelled(@"void(^)()")->_signature), @"void");
  NSString *spelling = @"NSArray<NSString *> * _Nullable (^ _Nonnull)(NSDictionary<id, id> *info, "
                       @"unsigned long long n, BOOL *stop, void (^next)(int, int))";
  FC_EXPECT_EQUAL(FCSpell(FCTypeSpelled(spelling)->_signature),
                  @"NSArray *, NSDictionary *, NSUInteger, BOOL *, void (^next)(int, int)");
  for (NSString *wrong in @[
         @"", @"(", @"void (^)(", @"int (^)", @"void (^)(id,)", @"void (^)(id))", @"a\"b", @"*"
       ]) {
    FC_EXPECT_FAILURE(@"BAD_ARGUMENT", FCTypeSpelled(wrong));
  }
}

FC_TEST(matchesGlobs) {
  FC_EXPECT(FCGlobMatches("NS*", "NS") && FCGlobMatches("*a*b", "aXbab") &&
            FCGlobMatches("**", ""));
  FC_EXPECT(!FCGlobMatches("NS", "NSString") && !FCGlobMatches("*a", "ab") &&
            !FCGlobMatches("N.", "NS"));
}
