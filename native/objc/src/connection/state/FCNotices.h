#import "../io/FCOutbox.h"

/** What a client that makes natural calls is told beside its replies. Any thread may use it. */
@interface FCNotices : NSObject {
  FCOutbox *_outbox;
  NSLock *_lock;
  NSMutableSet *_kindsSent;
  /** The least memory seen in use since the last notice of it, or 0 before the first look. */
  uint64_t _leastMemory;
  _Atomic uint64_t _nextLook;
}

- (instancetype)initWithOutbox:(FCOutbox *)outbox;

/** A callback was given a copy of `object`, which cannot go back as itself. It is said once. */
- (void)noticeCopyOf:(id)object;

/** Native code changed a collection that the client will not see again. It is said once. */
- (void)noticeChange;

/** Says so if memory has grown by a step, which the client's unused handles may be to blame for. */
- (void)watchMemory;

@end
