import '../graph/error.dart';
import 'recorder.dart';

/// What one connection has said of which names are classes. Each is asked about once.
final class ClassChecks {
  ClassChecks(this._recorder);

  final Recorder _recorder;

  /// For each name that has been answered for, why it is no class, or null if it is one.
  final _known = <String, FarcallError?>{};
  final _asked = <String, Future<void>>{};

  /// The names that a type test has used, and those whose failure [settled] will throw.
  final _tested = <String>{};
  final _observed = <String>{};

  /// Null until [ask] has its answer.
  bool? isClass(String name) => _known.containsKey(name) ? _known[name] == null : null;

  /// Completes when [isClass] knows, or when there has proved to be no connection to ask.
  Future<void> ask(String name) =>
      _asked[name] ??= _ask(name).whenComplete(() {
        _asked.remove(name);
      });

  /// A misspelt class would only make a type test false. This throws if it is known to be one,
  /// and reports it if that turns out later.
  void check(String name) {
    if (_misspelling(name) case final error?) throw error;
    if (_known.containsKey(name) || !_tested.add(name)) return;
    final site = StackTrace.current;
    ask(name).then((_) {
      final error = _misspelling(name);
      if (error != null && !_observed.contains(name)) _recorder.report(error, site);
    });
  }

  Future<void> settled() async {
    final names = _tested.where(_asked.containsKey).toList();
    _observed.addAll(names);
    for (final name in names) {
      await _asked[name];
      if (_misspelling(name) case final error?) throw error;
    }
  }

  FarcallError? _misspelling(String name) => switch (_known[name]) {
    FarcallError(code: ErrorCode.classNotFound, :final message) => FarcallError(
      ErrorCode.classNotFound,
      '$name.\$.isInstance: $message',
    ),
    _ => null,
  };

  Future<void> _ask(String name) async {
    try {
      await (await _recorder.connected()).describe(name);
      _known[name] = null;
    } on FarcallError catch (error) {
      if (_recorder.connection != null && error.code != ErrorCode.cancelled) _known[name] = error;
    } catch (_) {
      // The connection did not open, which the call that needs it reports.
    }
  }
}
