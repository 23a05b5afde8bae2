import '../connection/connection.dart';
import '../graph/error.dart';
import '../graph/name.dart';
import 'chains/chain.dart';
import 'chains/members.dart';
import 'chains/term.dart';
import 'declared_names.dart';
import 'recorder.dart';
import 'root_tools.dart';

/// Native code as it is written in source. Any member is a root package in Java, and a class or
/// constant in Objective-C; `$` is a [LiveRootTools]. Objects stay native, so a value that comes
/// back keeps its meaning.
///
/// ```dart
/// final java = live(connection).java;
/// await java.lang.Math.max(1, 2);
/// ```
dynamic live(Connection connection) {
  final recorder = Recorder.of(connection);
  return _Root(() => recorder);
}

/// As [live], on the default connection, which is opened when a call needs it. [platform] is
/// `'java'` or `'objc'`. Names outlast a connection, and objects do not.
dynamic defaultLive(String platform) {
  checkPlatform(platform);
  return _Root(() => Recorder.ofDefault(platform));
}

final class _Root {
  _Root(this._source);

  final RecorderSource _source;

  LiveRootTools get $ => newRootTools(_source);

  Object operator [](String name) =>
      _declared(name) ?? chainFor<dynamic>(Term.named(_source, name, isExact: true));

  @override
  Object noSuchMethod(Invocation invocation) {
    final name = nameOf(invocation);
    if (invocation.isSetter) throw badArgument('$name is a package or a class, and cannot be set.');
    final args = invocation.isGetter ? null : argumentsOf(invocation);
    if (_declared(name, args) case final declared?) return declared;
    final term = Term.named(_source, name);
    return chainFor<dynamic>(args == null ? term : term.call(args));
  }

  Object? _declared(String name, [List<Object?>? args]) =>
      _source().isJava ? null : useDeclaredName($, name, args);

  @override
  String toString() => '<the root of natural calls>';
}
