#import "../reflect/members/FCMembers.h"

@protocol FCExposedObjects <NSObject>
/** Fails with MEMBER_NOT_FOUND. */
- (id)exposedObjectNamed:(NSString *)name;
@end

/** What a graph's names for things outside it mean. It holds nothing of a connection's. */
@interface FCScope : NSObject {
  FCMembers *_members;
  id<FCExposedObjects> _exposed;
  id _emitter;
}
@property(nonatomic, readonly) FCMembers *members;
@property(nonatomic, readonly) id<FCExposedObjects> exposed;
/** The listener that feeds the stream, if there is one. */
@property(nonatomic, readonly) id emitter;

+ (instancetype)scopeWithMembers:(FCMembers *)members exposed:(id<FCExposedObjects>)exposed;

- (instancetype)withEmitter:(id)emitter;

@end
