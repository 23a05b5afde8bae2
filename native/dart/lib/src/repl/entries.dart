// Cancelling cannot stop every call: `ServerSocket.accept()` ignores it. Such a call holds the
// connection's thread, and all later ones would wait behind it, even the `close()` that ends it.
import 'dart:async';

import '../connection/connection.dart';
import '../connection/session.dart';
import '../graph/error.dart';
import '../graph/execution.dart';

/// An executor answers a ping at once, however busy its calls are.
const _silence = Duration(seconds: 5);

/// How long a cancelled call may take to return before it counts as stuck.
const _patience = Duration(seconds: 1);
const _stillRunning = 'The call is still running, because native code cannot be forced to stop.';

/// What an entry fails with when it is cancelled.
const cancellation = FarcallError(
  ErrorCode.cancelled,
  'The call was cancelled with the code that made it.',
);

/// Runs the REPL's entries on one connection, so that each can be cancelled and none can wedge it.
final class Entries implements Supervisor {
  Entries(this.connection, this._note) {
    connection.session
      ..supervisor = this
      ..watchSilence(
        _silence,
        () => _note(
          'No answer from the executor for ${_silence.inSeconds} s. '
          'It may be paused, or the link to it may be down. Still waiting.',
        ),
        () => _note('The executor answers again.'),
      );
  }

  final Connection connection;
  final void Function(String text) _note;
  Completer<void>? _running;

  @override
  Thread? thread;

  @override
  void admit() {
    if (Zone.current[this] case Completer<void>(isCompleted: true)) throw cancellation;
  }

  /// Dart code cannot be stopped, but a cancelled entry loses its requests, and later ones fail.
  Future<T> run<T>(Future<T> Function() entry) async {
    final abort = connection.session.requests.checkpoint();
    final cancelled = _running = Completer();
    try {
      return await Future.any([
        runZoned(entry, zoneValues: {this: cancelled}),
        cancelled.future.then((_) {
          abort(cancellation);
          throw cancellation;
        }),
      ]);
    } finally {
      _running = null;
    }
  }

  /// Whether there was an entry to cancel.
  bool cancel() {
    final running = _running;
    _running = null;
    running?.complete();
    return running != null;
  }

  /// After a cancellation, makes sure that later calls can run, and says so if one is left behind.
  Future<void> getPastStuckCall() async {
    if (thread != null) return;
    // An empty context is answered as soon as the connection's thread is free.
    final freed = connection.context().execute<Object?>().then((_) => true, onError: (_) => true);
    if (await freed.timeout(_patience, onTimeout: () => false)) return;

    if (connection.features.contains('abandon')) {
      final abandoned = connection.abandon().then((stuck) {
        if (stuck.isNotEmpty) _note('$_stillRunning Later calls get a new thread.');
      }, onError: (_) {});
      // An executor that is paused answers nothing, and the user must not be kept waiting for it.
      await abandoned.timeout(_silence, onTimeout: () {});
    } else {
      _note('$_stillRunning Until it returns, later calls run on background threads.');
      thread = Thread.background;
      unawaited(freed.then((_) => thread = null));
    }
  }
}
