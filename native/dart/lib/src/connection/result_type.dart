import '../graph/error.dart';
import '../graph/handle.dart';
import '../graph/name.dart';

/// The element types that a list or map can take on. Dart has no way to ask a type for its own.
const _elements = <_Element<Object?>>[
  _Element<String>(),
  _Element<String?>(),
  _Element<int>(),
  _Element<double>(),
  _Element<num>(),
  _Element<bool>(),
  _Element<NativeHandle>(),
  _Element<Map<String, Object?>>(),
  _Element<List<Object?>>(),
];

/// A result as the type that its caller asked for. No value changes: an `int` is not a `double`.
T resultAs<T>(Object? value) {
  if (value is T) return value;
  for (final element in _elements) {
    if (element.narrow<T>(value) case final T narrowed?) return narrowed;
  }
  throw badArgument(
    'The calls have run, but gave ${typeNameOf(value)} where $T was expected. '
    'Ask for Object? to see what it is.',
  );
}

final class _Element<E> {
  const _Element();

  Object? narrow<T>(Object? value) => switch (value) {
    List<Object?>() when <E>[] is T && value.every(_fits) => List<E>.from(value),
    Map<String, Object?>() when <String, E>{} is T && value.values.every(_fits) =>
      Map<String, E>.from(value),
    _ => null,
  };

  bool _fits(Object? item) => item is E;
}
