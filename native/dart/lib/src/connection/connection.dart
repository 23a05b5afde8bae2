import 'dart:async';

import '../graph/abort.dart';
import '../graph/capture.dart';
import '../graph/context.dart';
import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/handle.dart';
import '../graph/limits.dart';
import '../graph/name.dart';
import '../graph/value.dart';
import '../wire/features.dart';
import '../wire/protocol.dart';
import 'description.dart';
import 'interceptors/interceptors.dart';
import 'io/link.dart';
import 'io/transport.dart';
import 'options.dart';
import 'requests/run.dart';
import 'result_type.dart';
import 'session.dart';
import 'streams/foundation.dart';
import 'streams/source.dart';
import 'streams/stream.dart';
import 'streams/subscription.dart';

const _languages = {'java': 'Java', 'objc': 'Objective-C'};

/// A live link to one executor. `launch` and `connect` in `package:farcall/io.dart` make one.
final class Connection implements Runner {
  Connection._(this._session, this.platform, this.runtime);

  /// Shakes hands over a transport, which the connection then owns.
  ///
  /// - [token] is the secret that a listening executor asks for.
  /// - [limits] are the client's. The executor has its own, and the lower of the two holds.
  /// - [thread] is where contexts run unless they say otherwise.
  /// - [onError] receives an error that has no caller to go to, such as one from a listener that
  ///   the main thread did not wait for. By default it is printed.
  /// - [onWarning] receives a warning about what is probably a mistake, once for each kind.
  /// - [silenceTimeoutMs] ends the connection when the executor has answered nothing, not even a
  ///   ping, for that long. By default it never does, so that an app can stand in a debugger.
  static Future<Connection> open(
    Transport transport, {
    String? token,
    Limits limits = const Limits(),
    Thread thread = Thread.connection,
    List<Interceptor> interceptors = const [],
    void Function(Object error, StackTrace stack)? onError,
    void Function(String message)? onWarning,
    int? silenceTimeoutMs,
    int handshakeTimeoutMs = defaultHandshakeTimeoutMs,
  }) async => openConnection(
    transport,
    ConnectionOptions(
      token: token,
      limits: limits,
      thread: thread,
      interceptors: interceptors,
      onError: onError,
      onWarning: onWarning,
      silenceTimeoutMs: silenceTimeoutMs,
      handshakeTimeoutMs: handshakeTimeoutMs,
    ),
  );

  final Session _session;

  /// `'java'` or `'objc'`.
  final String platform;

  /// The executor's runtime, for people: `OpenJDK 64-Bit Server VM 17.0.15`.
  final String runtime;

  /// What the executor can do beyond the first release, such as `'live'` or `'subclasses'`.
  List<String> get features => _session.features.names;

  /// The limits that both sides keep.
  @override
  Limits get limits => _session.limits;

  @override
  bool get isClosed => _session.link.reason != null;

  /// Completes with the reason when the connection ends, however it does. It never fails.
  Future<FarcallError> get closed => _session.ended;

  /// A new context, whose `execute()` runs here. It is a [JavaContext] or an [ObjCContext].
  C context<C extends NativeContext>() => switch (newContext(platform, this)) {
    final C context => context,
    _ => throw _unsupported('has no $C'),
  };

  /// Runs a context, wherever it was recorded. See [NativeContext.execute].
  @override
  Future<T> execute<T>(
    NativeContext context, {
    int? timeoutMs,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
    Tracer? trace,
  }) async {
    if (context.platform != platform) {
      throw _unsupported('the context records ${_languages[context.platform]}');
    }
    checkRange('timeoutMs', timeoutMs, 0);
    Future<Object?> send() => run(
      _session,
      context.graph,
      timeoutMs: timeoutMs,
      signal: signal,
      thread: thread,
      live: live,
      trace: trace,
    );
    final interceptors = _session.interceptors;
    return resultAs<T>(await (interceptors.isEmpty ? send() : interceptors.execute(context, send)));
  }

  /// Records with the builder for the connected platform, and executes.
  Future<T> traversingNative<T>(
    FutureOr<void> Function(ObjCContext context)? objcBuilder,
    FutureOr<void> Function(JavaContext context)? javaBuilder, {
    int? timeoutMs,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
    Tracer? trace,
  }) async {
    final context = newContext(platform, this);
    final recording = switch (context) {
      ObjCContext() when objcBuilder != null => objcBuilder(context),
      JavaContext() when javaBuilder != null => javaBuilder(context),
      _ => throw _unsupported('traversingNative was given no builder for it'),
    };
    if (recording is Future<void>) await recording;
    return execute(
      context,
      timeoutMs: timeoutMs,
      signal: signal,
      thread: thread,
      live: live,
      trace: trace,
    );
  }

  /// Native events as a [Stream].
  ///
  /// Up to [buffer] events wait in the executor, and [overflow] says what one more does.
  /// [signal] ends the stream with `CANCELLED`. [thread] is where it subscribes and unsubscribes.
  /// With [live], objects in events are handles rather than copies, as for [execute].
  ///
  /// ```dart
  /// final ticks = java.stream((context, emit) {
  ///   final args = [emit, 0, 1, 'SECONDS'];
  ///   final task = context.use(timer).invoke(method: 'scheduleAtFixedRate', args: args);
  ///   return () => task.invoke(method: 'cancel', args: [false]);
  /// });
  /// ```
  NativeStream<T> stream<T>(
    Subscriber subscribe, {
    int buffer = 1024,
    Overflow overflow = Overflow.block,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
  }) {
    final flags = flagsFor(_session, live: live);
    checkRange('buffer', buffer, 1, 1000000);
    final context = newContext(platform, this);
    recordStream(context, subscribe);
    StreamSource start() => Subscription(_session, context.graph, buffer, overflow, thread, flags);
    return newStream(_session.interceptors, context, start, signal);
  }

  /// The notifications of that name from the default `NSNotificationCenter`. Each is a map of
  /// `name`, `object` and `userInfo`.
  NativeStream<Map<String, Object?>> notifications(
    String name, {
    int buffer = 1024,
    Overflow overflow = Overflow.block,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
  }) {
    if (platform != 'objc') throw _unsupported('it has no NSNotificationCenter');
    return stream(
      notificationsNamed(name),
      buffer: buffer,
      overflow: overflow,
      signal: signal,
      thread: thread,
      live: live,
    );
  }

  /// The changes of an Objective-C object's property, by key-value observing. Each is a map of
  /// `keyPath`, `kind`, and where Foundation gives them `new`, `old`, `indexes` and `prior`.
  ///
  /// [initial] also reports the value that it has now, and [prior] that a change is about to be made.
  NativeStream<Map<String, Object?>> observe(
    NativeHandle object,
    String keyPath, {
    bool initial = false,
    bool old = true,
    bool prior = false,
    int buffer = 1024,
    Overflow overflow = Overflow.block,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
  }) {
    _session.features.require(Feature.observe);
    final subscribe = changesOf(object, keyPath, initial: initial, old: old, prior: prior);
    return stream(
      subscribe,
      buffer: buffer,
      overflow: overflow,
      signal: signal,
      thread: thread,
      live: live,
    );
  }

  /// Lets native code reach a function, or a map of functions, by name. Null withdraws it.
  /// With [live], its arguments are handles rather than copies, as for [execute].
  Future<void> expose(String name, Object? target, {bool live = false}) async {
    final flags = flagsFor(_session, live: live);
    checkName(name, 'an object');
    final value = Capture(limits).value(target);
    if (target != null && value is! Callback) {
      throw badArgument(
        'Only a function or a map of functions can be exposed; got ${typeNameOf(target)}.',
      );
    }
    await ask(
      _session,
      (id, encoder) => [Outgoing.expose, id, name, encoder.value(value), if (flags != 0) flags],
    );
  }

  /// Frees a callback now, without waiting for native code to let go of it.
  void release(Object callback) {
    if (callback is NativeHandle) return callback.release();
    if (_session.callbacks.drop(callback) case final id?) _session.link.post([Outgoing.drop, id]);
  }

  /// What the executor holds for this connection. With [collect], it first frees the callbacks
  /// that native code no longer refers to, which in Java takes a garbage collection.
  Future<Stats> stats({bool collect = false}) async =>
      readStats(await _query('stats', [Scalar(collect)]));

  /// The members of a class, given by name or by a [NativeHandle]. None of its code runs.
  /// [details] adds generic types, signatures and the names of parameters.
  Future<ClassDescription> describe(Object target, {bool details = false}) async {
    if (details) _session.features.require(Feature.details);
    final reference = switch (target) {
      NativeHandle() => HandleReference(target),
      String() => ClassReference(checkName(target, 'a class')),
      _ => throw badArgument('describe() takes a name or a handle, not ${typeNameOf(target)}.'),
    };
    return readDescription(await _query('describe', [reference, if (details) const Scalar(true)]));
  }

  /// Goes on without the calls that were cancelled or timed out but are still running, and lists
  /// them. If one holds the connection's thread, a new thread takes over, without its thread-locals.
  Future<List<AbandonedCall>> abandon() async {
    _session.features.require(Feature.abandon);
    final calls = await _query<List<Map<String, Object?>>>('abandon', const []);
    return calls.map(readAbandonedCall).toList();
  }

  /// The classes whose names begin with [prefix]; in Java also packages, which end in a dot.
  Future<List<String>> names([String prefix = '']) => _query('names', [Scalar(prefix)]);

  /// Frees all that the executor holds for this connection, and ends a launched host.
  ///
  /// It first waits up to five seconds for natural calls that nobody has awaited.
  Future<void> close() =>
      _session.deferred?.drain().then((_) => _session.link.close()) ?? _session.link.close();

  Future<T> _query<T>(String name, List<Value> args) async => resultAs<T>(
    await ask(_session, (id, encoder) => [Outgoing.query, id, name, ...args.map(encoder.value)]),
  );

  FarcallError _unsupported(String problem) => FarcallError(
    ErrorCode.unsupportedPlatform,
    'This connection runs ${_languages[platform]}, and $problem.',
  );
}

Future<Connection> openConnection(Transport transport, ConnectionOptions options) async {
  final link = Link(transport, options);
  final (welcome, limits) = await link.handshake();
  final session = Session(link, limits, Features(welcome.platform, welcome.features), options);
  return Connection._(session, welcome.platform, welcome.runtime);
}

extension ConnectionInternals on Connection {
  Session get session => _session;
}
