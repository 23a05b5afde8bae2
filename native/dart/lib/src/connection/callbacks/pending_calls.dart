import 'dart:async';
import 'dart:math';

import '../../graph/capture.dart';
import '../../graph/error.dart';
import '../../graph/name.dart';
import '../../graph/signature.dart';
import '../../graph/value.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../session.dart';

/// Answers native code's calls of callbacks. Each runs in a zone that holds the call's id.
final class PendingCalls {
  PendingCalls(this._session);

  final Session _session;

  /// The calls that a native thread is waiting for, oldest first.
  final _running = <int, Call>{};

  /// The call on whose thread a context should run, or 0. A callback's own contexts run on the
  /// thread that waits for it. So does any other while that is the connection's thread, because
  /// the callback may be waiting for it in ways that cannot be seen.
  int get within {
    if (_running.isEmpty) return 0;
    final call =
        _running[Zone.current[this]] ?? _running.values.where((it) => it.ownThread).lastOrNull;
    return call?.id ?? 0;
  }

  Future<void> answer(Call call) async {
    final isAwaited = call.id != 0;
    if (isAwaited) _running[call.id] = call;
    try {
      final result = await _invoke(call);
      if (!isAwaited) return;
      final value = Capture(_session.limits).value(call.isVoid ? _stopOrNull(result) : result);
      _session.send((encoder) => [Outgoing.returned, call.id, encoder.value(value)]);
    } catch (error, stack) {
      isAwaited ? _throw(call, error, stack) : _session.report(error, stack);
    } finally {
      _running.remove(call.id);
    }
  }

  FutureOr<Object?> _invoke(Call call) {
    final function = switch (_session.callbacks[call.callback]) {
      FunctionValue(:final target) => target,
      MethodsValue(:final methods) => methods[call.method],
      null => null,
    };
    if (function == null) {
      // It was released while this call was on its way.
      _session.handles.discard(call.args);
      if (call.isVoid) return null;
      throw const FarcallError(ErrorCode.releasedHandle, 'The callback has been released.');
    }
    final taken = argumentsTaken(function, call.args.length);
    _session.handles.discard(call.args.skip(taken));
    final args = _session.decodeAll(call.args.sublist(0, taken));
    Object? invoke() => runZoned(() => applyCallback(function, args), zoneValues: {this: call.id});
    return _session.interceptors.call(call.method, args, invoke);
  }

  void _throw(Call call, Object error, StackTrace stack) {
    // Three texts of up to three bytes a character must fit in one message.
    final room = min(16384, _session.limits.messageBytes ~/ 10);
    final texts = [typeNameOf(error), messageOf(error), '$stack'];
    _session.link.post([
      Outgoing.thrown,
      call.id,
      for (final text in texts) text.substring(0, min(room, text.length)),
    ]);
  }
}

/// All that a void callback can say is that a block's `BOOL *stop` should be set.
Object? _stopOrNull(Object? result) =>
    result is Map && result['stop'] == true ? const {'stop': true} : null;
