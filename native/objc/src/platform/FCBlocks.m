#import "FCBlocks.h"

#import "FCClassList.h"
#import "FCRuntime.h"

enum {
  FCBlockDoesNotEscape = 1 << 23,
  FCBlockHasHelpers = 1 << 25,
  FCBlockIsGlobal = 1 << 28,
  FCBlockHasEncoding = 1 << 30,
};

typedef struct FCBlockLiteral FCBlockLiteral;

/** Without helpers, the encoding is where `copy` would be. */
typedef struct {
  unsigned long reserved, size;
  void (*copy)(FCBlockLiteral *to, FCBlockLiteral *from);
  void (*dispose)(FCBlockLiteral *block);
  const char *encoding;
} FCBlockDescriptor;

struct FCBlockLiteral {
  void *isa;
  int flags, reserved;
  FCAddress invoke;
  FCBlockDescriptor *descriptor;
  // What the executor's own blocks capture.
  id target;
  FCBlockDescriptor ownDescriptor;
};

id FCBlockTarget(void *block) {
  return ((FCBlockLiteral *)block)->target;
}

FCAddress FCFunctionOfBlock(const void *block) {
  return ((const FCBlockLiteral *)block)->invoke;
}

const char *FCEncodingOfBlock(const void *block) {
  const FCBlockLiteral *literal = block;
  if (!(literal->flags & FCBlockHasEncoding)) return NULL;
  return literal->flags & FCBlockHasHelpers ? literal->descriptor->encoding
                                            : (const char *)literal->descriptor->copy;
}

#ifdef __APPLE__

// The iOS check may compile this branch against GNUstep's headers, which lack these declarations.
#if __has_include(<mach/mach.h>)
#import <Block.h>
#else
#import "../../test/FCAppleDeclarations.h"
#endif

const BOOL FCBlocksAreObjects = YES;

static void FCCopyBlock(FCBlockLiteral *to, FCBlockLiteral *from) {
  to->target = [from->target retain];
  to->descriptor = &to->ownDescriptor;
}

static void FCDisposeBlock(FCBlockLiteral *block) {
  [block->target release];
}

id FCMakeBlock(FCAddress invoke, const char *encoding, id target) {
  FCBlockLiteral literal = {
      .isa = _NSConcreteStackBlock,
      .flags = FCBlockHasHelpers | FCBlockHasEncoding,
      .invoke = invoke,
      .descriptor = &literal.ownDescriptor,
      .target = target,
      .ownDescriptor = {0, sizeof literal, FCCopyBlock, FCDisposeBlock, encoding},
  };
  return [(id)_Block_copy(&literal) autorelease];
}

BOOL FCIsBlock(id object) {
  return FCIsKind(object, objc_getClass("NSBlock"));
}

id FCKeepBlock(void **block) {
  // Clang marks such a block as global, so that copying it does nothing, but it is on the stack.
  if (((FCBlockLiteral *)*block)->flags & FCBlockDoesNotEscape) return nil;
  return *block = [[(id)*block copy] autorelease];
}

#else

const BOOL FCBlocksAreObjects = NO;

/** An object with a block's layout: native code both calls it and sends it `copy`. */
@interface FCBlockObject : NSObject <NSCopying> {
  int _flags, _reserved;
  FCAddress _invoke;
  FCBlockDescriptor *_descriptor;
  id _target;
  FCBlockDescriptor _ownDescriptor;
}
@end

@implementation FCBlockObject

- (id)copyWithZone:(NSZone *)zone {
  return [self retain];
}

- (void)dealloc {
  [_target release];
  [super dealloc];
}

id FCMakeBlock(FCAddress invoke, const char *encoding, id target) {
  FCBlockObject *block = [[FCBlockObject new] autorelease];
  // Block_copy and Block_release leave a global block alone, and never call its helpers.
  block->_flags = FCBlockIsGlobal | FCBlockHasHelpers | FCBlockHasEncoding;
  block->_invoke = invoke;
  block->_descriptor = &block->_ownDescriptor;
  block->_ownDescriptor = (FCBlockDescriptor){.size = sizeof(FCBlockLiteral), .encoding = encoding};
  block->_target = [target retain];
  return block;
}

@end

/** Owns a copy of a block that is no object. */
@interface FCBlockCopy : NSObject {
  FCBlockLiteral *_copy;
}
@end

@implementation FCBlockCopy

id FCKeepBlock(void **block) {
  FCBlockLiteral *literal = *block;
  if (literal->flags & FCBlockDoesNotEscape) return nil;
  if (FCPointsToKindOf(literal, FC_CLASS(NSObject))) return [[(id)literal retain] autorelease];
  FCBlockCopy *owner = [[FCBlockCopy new] autorelease];
  if (literal->flags & FCBlockIsGlobal) return owner;
  if (!literal->descriptor) return nil;
  size_t size = literal->descriptor->size;
  *block = owner->_copy = memcpy(malloc(size), literal, size);
  owner->_copy->reserved = 0;  // GNUstep counts the references to its own copies here.
  if (literal->flags & FCBlockHasHelpers) literal->descriptor->copy(owner->_copy, literal);
  return owner;
}

- (void)dealloc {
  if (_copy && _copy->flags & FCBlockHasHelpers) _copy->descriptor->dispose(_copy);
  free(_copy);
  [super dealloc];
}

@end

BOOL FCIsBlock(id object) {
  return FC_IS_EXACTLY(object, FCBlockObject);
}

#endif
