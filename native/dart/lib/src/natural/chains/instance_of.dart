// A type test answers at once, so it goes by the names that came with each handle.
import '../../graph/error.dart';
import '../../graph/handle.dart';
import 'chain.dart';
import 'copied_types.dart';
import 'term.dart';

final _nesting = RegExp(r'(?<=\w)\$(?=[A-Z])');

bool isInstanceOf(Object? value, Term type) {
  final Term(:path, :recorder) = type;
  if (path == null) {
    final method = recorder.isJava ? 'isInstance' : 'isKindOfClass';
    throw badArgument(
      '\$.isInstance is for the name of a class, not $type. Await a call of $method instead.',
    );
  }
  final names = _typeNamesOf(value, recorder.platform);
  if (names.contains(path) || names.contains(path.replaceAll(_nesting, '.'))) return true;
  recorder.classChecks.check(path);
  return false;
}

Iterable<String> _typeNamesOf(Object? value, String platform) {
  switch (value) {
    case FarcallError(:final native?):
      return [native.className, ...?native.supertypes];
    case NativeHandle(:final typeNames):
      return typeNames ??
          (throw badArgument(
            '\$.isInstance cannot tell the supertypes of $value, which a context gave. '
            r'Test await $.use(handle) instead.',
          ));
    case LiveValue():
      final term = termOf(value);
      if (value is LiveObject || (term.wasAwaited && term.path == null && !term.isBorrowed)) {
        return _typeNamesOf(term.handle, platform);
      }
      throw badArgument(
        '\$.isInstance cannot tell the class of $term, which has not been awaited.',
      );
    default:
      return typeNamesOfCopy(value, platform);
  }
}
