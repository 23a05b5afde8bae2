// Asks the executor what an object looks like. Its code may be slow, broken or denied, so this
// runs on other threads, for a limited time, and gives nothing when it fails.
import '../../connection/connection.dart';
import '../../graph/context.dart';
import '../../graph/error.dart';
import '../../graph/execution.dart';
import '../../graph/handle.dart';
import '../../graph/node.dart';
import '../../graph/step.dart';

const _maps = {'java.util.Map', 'NSDictionary'};
const _lists = {'java.util.Collection', 'NSArray', 'NSSet', 'NSOrderedSet'};

/// What `Object` and `NSObject` say, which is only the class again.
final _defaultText = RegExp(r'^(?:(\S+)@[\da-f]+|<(\S+): 0x[\da-f]+>)$');

/// A copy of a collection's first items, and how many were left out.
typedef Contents = ({Object items, int more});

final class Glimpse {
  /// [_patience] is how long all the questions together may take.
  Glimpse(this._connection, this._patience);

  final Connection _connection;
  final Duration _patience;
  final _clock = Stopwatch()..start();

  /// Its `toString()` or `description`, if that says anything.
  Future<String?> textOf(NativeHandle handle) async {
    final text = await _ask(
      handle,
      (it) => it.invoke(method: _isJava ? 'toString' : 'description'),
    );
    if (text is! String) return null;
    final named = _defaultText.firstMatch(text)?.groups([1, 2]).nonNulls.first;
    return named == handle.className ? null : text;
  }

  /// Up to [most] items of a live collection, map or array.
  Future<Contents?> contentsOf(NativeHandle handle, int most) async {
    final types = handle.typeNames ?? const {};
    final (isArray, isMap) = (handle.className.endsWith('[]'), _maps.any(types.contains));
    if (!isArray && !isMap && !_lists.any(types.contains)) return null;
    final size = await _ask(
      handle,
      (it) => isArray ? it.get('length') : it.invoke(method: _isJava ? 'size' : 'count'),
    );
    if (size is! int) return null;
    final first = await _ask(handle, (object) => _firstOf(object, most, isMap: isMap));
    if (first is! List<Object?>) return null;
    final items =
        isMap ? {for (final [key, value] in first.cast<List<Object?>>()) key: value} : first;
    return (items: items, more: size - first.length);
  }

  bool get _isJava => _connection.platform == 'java';

  NativeObject _firstOf(NativeObject object, int most, {required bool isMap}) {
    final context = object.context;
    NativeObject next(NativeObject target, Op op, [int? number]) =>
        context.record(Step(op, target: target.referenceIn(context.graph), number: number));
    final batch = next(next(object, Op.iterate), Op.next, most);
    if (!isMap) return batch;
    return batch.each(
      (it) =>
          _isJava
              ? [it.invoke(method: 'getKey'), it.invoke(method: 'getValue')]
              : [
                it,
                object.invoke(method: 'objectForKey:', args: [it]),
              ],
    );
  }

  Future<Object?> _ask(NativeHandle handle, NativeObject Function(NativeObject) record) async {
    final timeoutMs = (_patience - _clock.elapsed).inMilliseconds;
    if (timeoutMs <= 0) return null;
    try {
      final context = _connection.context<NativeContext>();
      context.returnVar = record(context.use(handle));
      return await context.execute(thread: Thread.background, timeoutMs: timeoutMs);
    } on FarcallError {
      return null;
    }
  }
}
