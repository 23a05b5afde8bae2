import 'name.dart';

/// A value with a native type, made by [cast].
final class Cast {
  const Cast._(this.type, this.value);

  final String type;
  final Object? value;
}

/// Does what a cast does in source. It is the way to force a Java overload, and to state the
/// signature of a block or the interface that a callback implements.
///
/// ```dart
/// cast('float', 2);
/// cast('java.lang.Object', null);
/// cast('void (^)(NSData *, NSError *)', (data, error) {});
/// ```
Cast cast(String type, Object? value) => Cast._(checkName(type, 'a type'), value);
