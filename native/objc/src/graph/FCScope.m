#import "FCScope.h"

@implementation FCScope

@synthesize members = _members, exposed = _exposed, emitter = _emitter;

+ (instancetype)scopeWithMembers:(FCMembers *)members exposed:(id<FCExposedObjects>)exposed {
  FCScope *scope = [[self new] autorelease];
  scope->_members = [members retain];
  scope->_exposed = [exposed retain];
  return scope;
}

- (instancetype)withEmitter:(id)emitter {
  FCScope *scope = [FCScope scopeWithMembers:_members exposed:_exposed];
  scope->_emitter = [emitter retain];
  return scope;
}

- (void)dealloc {
  [_members release];
  [_exposed release];
  [_emitter release];
  [super dealloc];
}

@end
