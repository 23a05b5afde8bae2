// The numbers of docs/protocol.md.
#import <Foundation/Foundation.h>

static const uint64_t FCProtocolVersion = 1;

/** Ids stay below this, so that a JavaScript number holds them. */
static const uint64_t FCIdLimit = 1ull << 53;

typedef NS_ENUM(NSUInteger, FCMessageType) {
  FCMessageHello,
  FCMessageRun,
  FCMessageStream,
  FCMessagePull,
  FCMessageCancel,
  FCMessageRelease,
  FCMessageReturn,
  FCMessageThrow,
  FCMessageDrop,
  FCMessageExpose,
  FCMessageQuery,
  FCMessageWrite,

  FCMessageWelcome = 16,
  FCMessageResult,
  FCMessageError,
  FCMessageCall,
  FCMessageForget,
  FCMessageListening,
  FCMessageEvents,
  FCMessageTrace,
  FCMessageKept,
  FCMessageHandleType,
  FCMessageNotice,
  FCMessageWritten,
};

typedef NS_OPTIONS(NSUInteger, FCFlags) {
  /** Only what cannot change, and can come back as itself, is copied. */
  FCFlagLive = 1,
  /** An error carries a handle to what native code threw. */
  FCFlagThrown = 2,
  /** The request comes from natural calls, which want types, notices and their handles early. */
  FCFlagNatural = 4,
  FCAllFlags = 7,
};

typedef NS_ENUM(NSUInteger, FCTag) {
  FCTagList,
  FCTagMap,
  FCTagLong,
  FCTagBigInteger,
  FCTagDouble,
  FCTagUTF16,
  FCTagDate,
  FCTagInt32s,
  FCTagInt64s,
  FCTagFloat32s,
  FCTagFloat64s,
  FCTagHandle,
  FCTagSlot,
  FCTagClass,
  FCTagExposed,
  FCTagCast,
  FCTagFunction,
  FCTagMethods,
  FCTagEmitter,
  FCTagShared,
  FCTagDeclared,

  // These two never cross the wire.
  /** An object that is marked to cross as a handle. */
  FCTagRetained,
  /** A well-formed value that Foundation cannot hold. The step that uses it fails. */
  FCTagRefused,
};

typedef NS_ENUM(NSUInteger, FCOperation) {
  FCOperationInvoke,
  FCOperationConstruct,
  FCOperationGet,
  FCOperationSet,
  FCOperationFill,
  FCOperationRetain,
  FCOperationSnapshot,
  FCOperationAwait,
  FCOperationEach,
  FCOperationCollect,
  FCOperationLookup,
  FCOperationCompletion,
  FCOperationListen,
  FCOperationReference,
  FCOperationIterate,
  FCOperationNext,
  FCOperationLambda,
  FCOperationParameter,
  FCOperationNotify,
  FCOperationRepeat,
  FCOperationWhile,
  FCOperationSubclass,
  FCOperationSuper,
  FCOperationOut,
  FCOperationSymbol,
  FCOperationApply,
};

typedef NS_OPTIONS(NSUInteger, FCSubclassOptions) {
  /** Each method gets the instance as its first argument. */
  FCSubclassSelf = 1,
  /** A name that overrides nothing is no error. */
  FCSubclassLenient = 2,
};

typedef NS_ENUM(NSUInteger, FCLane) { FCLaneOwn, FCLaneMain, FCLanePool };

typedef NS_ENUM(NSUInteger, FCOverflow) {
  FCOverflowBlock,
  FCOverflowDropOldest,
  FCOverflowDropLatest,
};
