import 'abort.dart';
import 'context.dart';
import 'error.dart';
import 'limits.dart';

/// Where a context runs. The order is that of the lanes in docs/protocol.md.
enum Thread {
  /// The connection's own thread, in order of arrival.
  connection,

  /// The app's main thread.
  main,

  /// A pool, beside other contexts.
  background,
}

/// Receives what each step did, just before the result or error.
typedef Tracer = void Function(List<TracedStep> steps);

/// One step of a run, as the executor saw it.
///
/// - `step` is its number, as in [FarcallError.step]. An object filled from JSON has none.
/// - `call` is the call as it was written, with `…` for the results of earlier steps.
/// - `member` is the signature that was chosen.
/// - `type` is the class of the result, or null if this step failed.
/// - `runs` is more than 1 inside a loop.
typedef TracedStep =
    ({int? step, String call, String? member, String? type, double durationMs, int runs});

/// What a context needs of its connection.
abstract interface class Runner {
  Limits get limits;
  bool get isClosed;
  Future<T> execute<T>(
    NativeContext context, {
    int? timeoutMs,
    AbortSignal? signal,
    Thread? thread,
    bool live,
    Tracer? trace,
  });
}

/// Who runs the contexts that have no connection. Users reach this through `Farcall`.
abstract final class DefaultRunner {
  static Runner? current;
  static Future<Runner> Function()? opener;
  static Future<Runner>? _opening;

  /// The one that can run a context now. While one opens, all wait for it, and so keep their order.
  static Runner? get ready => _opening == null && current?.isClosed == false ? current : null;

  /// A failure goes to those who wait now. The next context tries again.
  static Future<Runner> open() {
    if (opener case final opener?) {
      return _opening ??= Future.sync(
        opener,
      ).then((runner) => current = runner).whenComplete(() => _opening = null);
    }
    // A connection that has closed says why it did.
    if (current case final closed?) return Future.value(closed);
    throw const FarcallError(
      ErrorCode.disconnected,
      'There is no connection. In Flutter, add the farcall_flutter plugin; in a background '
      'isolate, first call use() on the RootIsolate.current of the root isolate. Elsewhere, call '
      'launch() or connect() from package:farcall/io.dart first.',
    );
  }
}
