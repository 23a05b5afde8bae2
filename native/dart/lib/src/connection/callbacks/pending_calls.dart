import 'dart:async';
import 'dart:convert';
import 'dart:math';

import '../../graph/capture.dart';
import '../../graph/error.dart';
import '../../graph/handle.dart';
import '../../graph/name.dart';
import '../../graph/signature.dart';
import '../../graph/value.dart';
import '../../wire/features.dart';
import '../../wire/messages.dart';
import '../../wire/protocol.dart';
import '../requests/failure.dart';
import '../session.dart';
import 'argument_changes.dart';

/// Answers native code's calls of callbacks. Each runs in a zone that holds the call's id.
final class PendingCalls {
  PendingCalls(this._session);

  final Session _session;

  /// The calls that a native thread is waiting for, oldest first.
  final _running = <int, Call>{};

  /// The exceptions that each call's callback may let through.
  final _borrowed = <int, List<NativeHandle>>{};

  /// The call on whose thread a context should run, or 0. A callback's own contexts run on the
  /// thread that waits for it. So does any other while that is the connection's thread, because
  /// the callback may be waiting for it in ways that cannot be seen.
  int get within {
    if (_running.isEmpty) return 0;
    final call = current ?? _running.values.where((it) => it.ownThread).lastOrNull;
    return call?.id ?? 0;
  }

  /// The call whose callback the running code belongs to.
  Call? get current => _running.isEmpty ? null : _running[Zone.current[this]];

  /// Releases a handle when [call] has been answered, which it may have been already.
  void releaseAfter(Call? call, NativeHandle handle) {
    if (call == null || !_running.containsKey(call.id)) return handle.release();
    (_borrowed[call.id] ??= []).add(handle);
  }

  Future<void> answer(Call call) async {
    final isAwaited = call.id != 0;
    final watches = <ArgumentWatch>[];
    if (isAwaited) _running[call.id] = call;
    try {
      final Object? result;
      try {
        result = await _invoke(call, watches);
      } finally {
        if (watches.isNotEmpty) _write(call, watches);
      }
      if (!isAwaited) return;
      final value = Capture(_session.limits).value(result);
      _session.send((encoder) => [Outgoing.returned, call.id, encoder.value(value)]);
    } catch (error, stack) {
      isAwaited ? _throw(call, error, stack) : _session.report(error, stack);
    } finally {
      _running.remove(call.id);
      _borrowed.remove(call.id)?.forEach((handle) => handle.release());
    }
  }

  FutureOr<Object?> _invoke(Call call, List<ArgumentWatch> watches) {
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
    if (call.id != 0 && _session.features.has(Feature.buffers))
      watches.addAll(watchArguments(args, call.args));
    Object? invoke() => runZoned(() => _run(call, function, args), zoneValues: {this: call.id});
    return _session.interceptors.call(call.method, args, invoke);
  }

  /// Runs a callback, and the natural calls that it makes.
  Future<Object?> _run(Call call, Function function, List<Object?> args) async {
    final isNatural = _session.callbacks.isNatural(call.callback);
    FutureOr<Object?> answerWith(Object? outcome) =>
        _session.deferred?.answer(outcome, isNatural: isNatural) ?? outcome;
    Object? result;
    try {
      result = applyCallback(
        function,
        isNatural ? args.map(_session.deferred!.enliven).toList() : args,
      );
      // Awaiting a chain could copy it. As a handle it keeps its identity and its native type.
      if (result is Future<Object?> && result is! Natural) result = await result;
    } catch (error, stack) {
      // A call that was written before the `throw` runs first, so its failure is the one that counts.
      final exception = await answerWith(error is Natural ? error : null);
      Error.throwWithStackTrace(exception is HandleReference ? exception.handle : error, stack);
    }
    return answerWith(
      call.id == 0
          ? null
          : call.isVoid
          ? _stopOrNull(result)
          : result,
    );
  }

  /// Sends what the callback wrote into the lists that it was given.
  void _write(Call call, List<ArgumentWatch> watches) => _session.send((encoder) {
    final changes = watches.map((watch) => watch(encoder)).nonNulls.toList();
    return changes.isEmpty ? null : [Outgoing.write, call.id, ...changes];
  });

  void _throw(Call call, Object error, StackTrace stack) {
    final Session(:limits, :features, :handles, :callbacks, :requests) = _session;
    // Three texts of up to three bytes a character must fit in one message.
    final room = min(16384, limits.messageBytes ~/ 10);
    String cut(String text) => utf8.decode(utf8.encode(text.substring(0, min(room, text.length))));
    final exception = exceptionOf(error);
    final itself =
        exception?.owner == handles && features.has(Feature.exceptions) ? exception : null;
    // A native exception is for native code to catch, unless it came by accident and nobody waits.
    final unanswered = requests.unanswered;
    final isMeant = itself != null && (itself == error || unanswered.isNotEmpty);
    final isInterruption = error is FarcallError && error.code == ErrorCode.cancelled;
    if (!isMeant && !isInterruption && callbacks[call.callback] != null) {
      final message =
          itself != null && error is FarcallError ? error.native?.message ?? '' : messageOf(error);
      _session.swallowed.thrown(
        call,
        itself?.className ?? typeNameOf(error),
        cut(message),
        unanswered,
      );
    }
    _session.link.post([
      Outgoing.thrown,
      call.id,
      ...[typeNameOf(error), messageOf(error), '$stack'].map(cut),
      if (itself != null) [Tag.handle, itself.id],
    ]);
  }
}

/// All that a void callback can say is that a block's `BOOL *stop` should be set.
Object? _stopOrNull(Object? result) =>
    result is Map && result['stop'] == true ? const {'stop': true} : null;
