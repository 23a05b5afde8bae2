#import "FCKnownTypes.h"

#import <dlfcn.h>

// clang-format off
static const FCKnownStruct FCKnownStructs[] = {
    {@"NSRange", "{_NSRange=QQ}", @"location length", YES},
    {@"NSPoint", "{_NSPoint=dd}", @"x y", YES},
    {@"CGPoint", "{CGPoint=dd}", @"x y", YES},
    {@"NSSize", "{_NSSize=dd}", @"width height", YES},
    {@"CGSize", "{CGSize=dd}", @"width height", YES},
    {@"NSRect", "{_NSRect={_NSPoint=dd}{_NSSize=dd}}", @"origin size", YES},
    {@"CGRect", "{CGRect={CGPoint=dd}{CGSize=dd}}", @"origin size", YES},

    {@"CFRange", "{CFRange=qq}", @"location length", NO},
    {@"CGVector", "{CGVector=dd}", @"dx dy", NO},
    {@"CGAffineTransform", "{CGAffineTransform=dddddd}", @"a b c d tx ty", NO},
    {@"CATransform3D", "{CATransform3D=dddddddddddddddd}", @"m11 m12 m13 m14 m21 m22 m23 m24 m31 m32 m33 m34 m41 m42 m43 m44", NO},
    {@"CAFrameRateRange", "{CAFrameRateRange=fff}", @"minimum maximum preferred", NO},
    {@"UIEdgeInsets", "{UIEdgeInsets=dddd}", @"top left bottom right", NO},
    {@"NSEdgeInsets", "{NSEdgeInsets=dddd}", @"top left bottom right", NO},
    {@"NSDirectionalEdgeInsets", "{NSDirectionalEdgeInsets=dddd}", @"top leading bottom trailing", NO},
    {@"UIOffset", "{UIOffset=dd}", @"horizontal vertical", NO},
    {@"UIFloatRange", "{UIFloatRange=dd}", @"minimum maximum", NO},
    {@"CLLocationCoordinate2D", "{CLLocationCoordinate2D=dd}", @"latitude longitude", NO},
    {@"MKCoordinateRegion", "{?={CLLocationCoordinate2D=dd}{?=dd}}", @"center span", NO},
    {@"CMTime", "{?=qiIq}", @"value timescale flags epoch", NO},
    {@"CMTimeRange", "{?={?=qiIq}{?=qiIq}}", @"start duration", NO},
    {@"SCNVector3", "{SCNVector3=fff}", @"x y z", NO},
};

#define FC_TYPEDEF(type) {#type, @encode(type)}
static const struct {
  const char *name, *encoding;
} FCTypedefs[] = {
    FC_TYPEDEF(void), FC_TYPEDEF(id), FC_TYPEDEF(Class), FC_TYPEDEF(SEL), FC_TYPEDEF(unichar),
    FC_TYPEDEF(int8_t), FC_TYPEDEF(int16_t), FC_TYPEDEF(int32_t), FC_TYPEDEF(int64_t),
    FC_TYPEDEF(uint8_t), FC_TYPEDEF(uint16_t), FC_TYPEDEF(uint32_t), FC_TYPEDEF(uint64_t),
    FC_TYPEDEF(size_t), FC_TYPEDEF(ssize_t), FC_TYPEDEF(intptr_t), FC_TYPEDEF(uintptr_t),
    FC_TYPEDEF(ptrdiff_t), FC_TYPEDEF(off_t), FC_TYPEDEF(time_t), FC_TYPEDEF(mode_t),
    FC_TYPEDEF(pid_t), FC_TYPEDEF(uid_t), FC_TYPEDEF(gid_t), FC_TYPEDEF(float),
    FC_TYPEDEF(NSInteger), FC_TYPEDEF(NSUInteger), FC_TYPEDEF(NSTimeInterval),
    FC_TYPEDEF(NSComparisonResult), FC_TYPEDEF(NSStringEncoding),
    {"BOOL", "B"}, {"bool", "B"}, {"_Bool", "B"}, {"Boolean", "B"}, {"instancetype", "@"},
    {"SInt8", "c"}, {"SInt16", "s"}, {"SInt32", "i"}, {"SInt64", "q"},
    {"UInt8", "C"}, {"UInt16", "S"}, {"UInt32", "I"}, {"UInt64", "Q"}, {"UniChar", "S"},
    {"Float32", "f"}, {"Float64", "d"}, {"CGFloat", "d"}, {"OSStatus", "i"}, {"OSType", "I"},
    {"CFIndex", "q"}, {"CFTypeID", "Q"}, {"CFOptionFlags", "Q"}, {"CFStringEncoding", "I"},
    {"CFTimeInterval", "d"}, {"CFAbsoluteTime", "d"}, {"CLLocationDegrees", "d"},
    {"CLLocationDistance", "d"}, {"socklen_t", "I"}, {"CC_LONG", "I"},
    {"NSRangePointer", "^{_NSRange=QQ}"}, {"NSZone", "{_NSZone}"}, {"va_list", "{__va_list}"},
};
// clang-format on

const FCKnownStruct *FCFindStruct(const char *encoding) {
  for (size_t i = 0; i < sizeof FCKnownStructs / sizeof *FCKnownStructs; i++) {
    const char *known = FCKnownStructs[i].encoding;
    size_t length = known[1] == '?' ? strlen(known) : strcspn(known, "=") + 1;
    if (strncmp(encoding, known, length) == 0) return &FCKnownStructs[i];
  }
  return NULL;
}

const char *FCEncodingOfTypedef(NSString *name) {
  const char *text = [name UTF8String];
  for (size_t i = 0; i < sizeof FCTypedefs / sizeof *FCTypedefs; i++) {
    if (strcmp(FCTypedefs[i].name, text) == 0) return FCTypedefs[i].encoding;
  }
  for (size_t i = 0; i < sizeof FCKnownStructs / sizeof *FCKnownStructs; i++) {
    if ([name isEqualToString:FCKnownStructs[i].name]) return FCKnownStructs[i].encoding;
  }
  return NULL;
}

BOOL FCIsSizeTypedef(NSString *name) {
  return [@[ @"size_t", @"socklen_t", @"CC_LONG" ] containsObject:name];
}

NSString *FCBareTag(NSString *tag) {
  const char *name = [tag UTF8String];
  name += strspn(name, "_");
  return @(strncasecmp(name, "opaque", 6) == 0 ? name + 6 : name);
}

NSString *FCClassOfCoreType(NSString *name) {
  if (![name hasPrefix:@"CF"]) return nil;
  if ([name isEqualToString:@"CFBoolean"]) return @"NSNumber";
  NSString *noun = [name substringFromIndex:2];
  NSArray *bridged = @[
    @"String", @"Array", @"Dictionary", @"Set", @"Data", @"Number", @"Date", @"URL", @"Error",
    @"Locale", @"TimeZone", @"Calendar", @"CharacterSet", @"AttributedString"
  ];
  return [bridged containsObject:[noun hasPrefix:@"Mutable"] ? [noun substringFromIndex:7] : noun]
             ? [@"NS" stringByAppendingString:noun]
             : nil;
}

/** Each Core Foundation type has a function that gives its number, and no other pointer does. */
static unsigned long (*FCTypeIdFunction(NSString *name))(void) {
  name = [name stringByReplacingOccurrencesOfString:@"Mutable" withString:@""];
  return dlsym(RTLD_DEFAULT, [[name stringByAppendingString:@"GetTypeID"] UTF8String]);
}

BOOL FCIsCoreType(NSString *name) {
  // These stand for several types, and so have no number.
  NSArray *abstract = @[
    @"CFType", @"CFPropertyList", @"CVBuffer", @"CVImageBuffer", @"CMVideoFormatDescription",
    @"CMAudioFormatDescription"
  ];
  return [abstract containsObject:name] || FCClassOfCoreType(name) ||
         ([name length] > 2 && FCTypeIdFunction(name));
}

BOOL FCFitsCoreType(id object, NSString *name) {
  unsigned long (*wanted)(void) = FCTypeIdFunction(name);
  unsigned long (*actual)(id) = wanted ? dlsym(RTLD_DEFAULT, "CFGetTypeID") : NULL;
  return !actual || actual(object) == wanted();
}
