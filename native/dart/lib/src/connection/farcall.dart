import 'dart:async';

import '../graph/abort.dart';
import '../graph/context.dart';
import '../graph/execution.dart';
import 'connection.dart';

/// The default connection, which runs the contexts that were made without one.
/// It stands where dna has `Dna`. Each isolate has its own.
abstract final class Farcall {
  /// `launch` and `connect` set this when it is null or has closed, unless there is an [opener].
  static Connection? get defaultConnection => DefaultRunner.current as Connection?;
  static set defaultConnection(Connection? connection) => DefaultRunner.current = connection;

  /// Opens the default connection when one is needed and none is open. The Flutter plugin sets it.
  static Future<Connection> Function()? get opener =>
      DefaultRunner.opener as Future<Connection> Function()?;
  static set opener(Future<Connection> Function()? open) => DefaultRunner.opener = open;

  /// The default connection, once it is open.
  static Future<Connection> get connection async =>
      (DefaultRunner.ready ?? await DefaultRunner.open()) as Connection;

  /// Records with the builder for the default connection's platform, and executes.
  static Future<T> traversingNative<T>(
    FutureOr<void> Function(ObjCContext context)? objcBuilder,
    FutureOr<void> Function(JavaContext context)? javaBuilder, {
    int? timeoutMs,
    AbortSignal? signal,
    Thread? thread,
    bool live = false,
    Tracer? trace,
  }) async {
    // No wait unless there must be one, so that calls keep the order they were made in.
    final connection = (DefaultRunner.ready ?? await DefaultRunner.open()) as Connection;
    return connection.traversingNative(
      objcBuilder,
      javaBuilder,
      timeoutMs: timeoutMs,
      signal: signal,
      thread: thread,
      live: live,
      trace: trace,
    );
  }

  /// dna's other spelling of `context.execute()`.
  static Future<T> executeNativeContext<T>(NativeContext context) => context.execute();
}

/// Makes [connection] the default one, if that place is free.
Connection offerAsDefault(Connection connection) {
  if (Farcall.opener == null && DefaultRunner.ready == null) Farcall.defaultConnection = connection;
  return connection;
}
