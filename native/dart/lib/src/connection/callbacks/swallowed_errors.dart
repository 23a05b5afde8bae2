import 'dart:async';
import 'dart:math';

import '../../wire/messages.dart';

/// How long a request that was running may take to fail with the error.
const _unwinding = Duration(seconds: 1);

/// How long the program has to ask a future for the error, when no request is running.
const _grace = Duration(milliseconds: 100);

final class _Suspect {
  _Suspect(this.call, this.name, this.message, this.requests);

  final Call call;
  final String name;
  final String message;

  /// The requests that may yet fail with it.
  final Set<int> requests;
  Timer? timer;
}

/// Notices when a callback's error goes to native code and no call ever fails with it.
final class SwallowedErrors {
  SwallowedErrors(this._warn);

  final void Function(String message) _warn;

  /// One for each text: a handler that fails on every event costs no more than one failure.
  final _suspects = <String, _Suspect>{};
  bool _hasWarned = false;

  /// [requests] are those that were unanswered when the callback threw.
  void thrown(Call call, String name, String message, List<int> requests) {
    if (_hasWarned || _suspects.containsKey(message)) return;
    final suspect = _suspects[message] = _Suspect(call, name, message, {...requests});
    _wait(suspect, requests.isEmpty ? _grace : _unwinding);
  }

  /// [reply] is null for a request that was aborted.
  void settled(int request, Response? reply) {
    if (_suspects.isEmpty) return;
    for (final suspect in _suspects.values.toList()) {
      final wasRunning = suspect.requests.remove(request);
      if (reply is Failure ? _mentions(reply, suspect.message) : reply == null && wasRunning) {
        _suspects.remove(suspect.message)?.timer?.cancel();
      } else if (wasRunning && suspect.requests.isEmpty) {
        if (suspect.call.ownThread) return _convict(suspect);
        _wait(suspect, _grace);
      }
    }
  }

  /// Nothing can fail any more.
  void end() {
    if (_suspects.values.firstOrNull case final suspect?) _convict(suspect);
  }

  void _wait(_Suspect suspect, Duration time) {
    suspect.timer?.cancel();
    suspect.timer = Timer(time, () => _convict(suspect));
  }

  void _convict(_Suspect convicted) {
    _hasWarned = true;
    for (final suspect in _suspects.values) {
      suspect.timer?.cancel();
    }
    _suspects.clear();
    final _Suspect(:call, :name, :message) = convicted;
    _warn(
      'A callback${call.method == null ? '' : ' (${call.method})'} threw, and no call has failed '
      'with its error, so native code may have swallowed it. $name: $message',
    );
  }
}

/// An executor may cut a long text, so its beginning has to do.
bool _mentions(Failure failure, String text) => [
  failure.message,
  for (var native = failure.native; native != null; native = native.cause) native.message ?? '',
].any((message) => message.contains(text.substring(0, min(60, text.length))));
