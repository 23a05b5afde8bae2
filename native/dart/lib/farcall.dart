/// Call any Java or Objective-C API without writing a channel.
///
/// This library has no I/O. `package:farcall/io.dart` adds `launch` and `connect`.
library;

export 'src/connection/connection.dart' show Connection;
export 'src/connection/description.dart'
    show
        AbandonedCall,
        ClassDescription,
        ConstructorDescription,
        FieldDescription,
        MethodDescription,
        Stats;
export 'src/connection/farcall.dart' show Farcall;
export 'src/connection/interceptors/interceptors.dart'
    show CallbackEvent, InterceptedEvent, InterceptedRequest, Interceptor, RequestKind, StreamEvent;
export 'src/connection/interceptors/logging.dart' show logging;
export 'src/connection/io/offline.dart' show offline;
export 'src/connection/io/transport.dart' show Receiver, Transport;
export 'src/connection/streams/stream.dart' show NativeStream, Subscriber;
export 'src/connection/streams/subscription.dart' show Overflow;
export 'src/graph/abort.dart' show AbortController, AbortSignal;
export 'src/graph/cast.dart' show Cast, cast;
export 'src/graph/context.dart' show JAVAContext, JavaContext, NativeContext, ObjCContext;
export 'src/graph/error.dart' show ErrorCode, FarcallError, NativeError;
export 'src/graph/execution.dart' show Thread, TracedStep, Tracer;
export 'src/graph/handle.dart' show NativeHandle;
export 'src/graph/limits.dart' show Limits;
export 'src/graph/node.dart' show NativeCall, NativeClass, NativeObject;
export 'src/natural/chains/chain.dart' show LiveChain, LiveObject, LiveValue;
export 'src/natural/chains/tools.dart' show LiveTools;
export 'src/natural/natural.dart' show defaultLive, live;
export 'src/natural/root_tools.dart' show LiveRootTools;
export 'src/wire/declarations.dart' show useDeclarations;
