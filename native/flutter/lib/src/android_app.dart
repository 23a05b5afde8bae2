import 'dart:async';

import 'events.dart';
import 'native.dart';

/// Where the engine's activity stands. One that is made again is [detached], and then [attached].
enum ActivityState { attached, started, resumed, paused, stopped, detached }

/// What an activity answered.
final class ActivityResult {
  const ActivityResult._(this.resultCode, this.data, this.label);

  /// `Activity.RESULT_OK`, `RESULT_CANCELED`, or a code of the activity's own.
  final int resultCode;

  /// A live `Intent`, or null.
  final dynamic data;

  /// What the request was labelled with.
  final String? label;

  /// Whether [resultCode] is `Activity.RESULT_OK`.
  bool get isOk => resultCode == -1;
}

/// This engine's activity, and what happens to it. Each stream can be asked for many times.
abstract final class AndroidApp {
  /// The application's `Context`.
  static dynamic get context => rootFor('java').$.exposed('context');

  /// The `Activity` that this engine has when the call runs. `MEMBER_NOT_FOUND` if it has none.
  static dynamic get activity => rootFor('java').$.exposed('activity');

  /// Starts an activity, and waits for its result. See [resultOf].
  static Future<ActivityResult> startActivityForResult(Object intent, {String? label}) =>
      resultOf((code) => activity['startActivityForResult'](intent, code), label: label);

  /// Waits for the result of any call that takes a request code, which [start] makes and returns.
  ///
  /// The result comes even if the activity is made again meanwhile. If this isolate has ended by
  /// then, it goes to [unclaimedResults], where [label] tells it from others. The future fails if
  /// the activity finishes first.
  static Future<ActivityResult> resultOf(
    FutureOr<void> Function(int requestCode) start, {
    String? label,
  }) async {
    final request = await _results['expect'](label);
    try {
      await start(await request['code'] as int);
    } catch (_) {
      (_results['forget'](request) as Future<Object?>).ignore();
      request.$.release();
      rethrow;
    }
    return _resultOf(request);
  }

  /// The results of requests that were made before a hot restart, or before Android destroyed the
  /// engine or the process. They wait for the first listener.
  static Stream<ActivityResult> get unclaimedResults =>
      objectsFrom(() => _results['unclaimed']).asyncMap(_read);

  /// Asks the user, after any request that is already up, and gives whether each was granted.
  /// The map is empty if Android interrupted the request.
  static Future<Map<String, bool>> requestPermissions(List<String> permissions) async {
    if (permissions.isEmpty) return {};
    final answer = await androidEvents['requestPermissions'](permissions).$.awaited().$.copy();
    return Map.from(answer as Map);
  }

  /// Live `Intent`s: the one that started the activity, and then each new one. Those that come
  /// while nobody listens wait for the next listener.
  static Stream<dynamic> get intents => objectsFrom(() => androidEvents['intents']);

  /// The activity's present state, if there has been one, and then each change.
  static Stream<ActivityState> get lifecycle =>
      copiesFrom<String>(() => androidEvents['lifecycle']).map(ActivityState.values.byName);

  static dynamic get _results => androidEvents['results'];

  static Future<ActivityResult> _resultOf(dynamic request) async {
    await request['done'].$.awaited();
    return _read(request);
  }

  static Future<ActivityResult> _read(dynamic request) async {
    final code = await request['resultCode'] as int;
    final result = ActivityResult._(code, await request['data'], await request['label'] as String?);
    request.$.release();
    return result;
  }
}
