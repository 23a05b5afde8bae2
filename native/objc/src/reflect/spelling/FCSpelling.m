#import "FCSpelling.h"

#import <pthread.h>

static const NSUInteger FCMostSpellingsKept = 512;

static FCDeclaration *FCRecall(NSString *spelling, FCDialect dialect) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  static NSMutableDictionary *known[2];
  pthread_mutex_lock(&lock);
  FCDeclaration *declaration = [[[known[dialect] objectForKey:spelling] retain] autorelease];
  pthread_mutex_unlock(&lock);
  if (declaration) return declaration;

  declaration = [FCDeclaration declarationOf:spelling dialect:dialect];
  if (!declaration.isSettled) return declaration;
  pthread_mutex_lock(&lock);
  if (!known[dialect]) known[dialect] = [NSMutableDictionary new];
  if ([known[dialect] count] == FCMostSpellingsKept) [known[dialect] removeAllObjects];
  [known[dialect] setObject:declaration forKey:spelling];
  pthread_mutex_unlock(&lock);
  return declaration;
}

FCType *FCTypeSpelled(NSString *spelling) {
  return FCRecall(spelling, FCDialectCast).type;
}

FCDeclaration *FCDeclarationSpelled(NSString *spelling) {
  return FCRecall(spelling, FCDialectC);
}
