// What can be known of a Dart function without reflection: how many arguments it takes.
import 'error.dart';
import 'name.dart';

typedef _N = Never;

/// The numbers of positional arguments that [function] accepts, in order. Empty for one that
/// takes more than are listed here, is generic, or has a required named parameter.
List<int> aritiesOf(Function function) => [
  if (function is Function()) 0,
  if (function is Function(_N)) 1,
  if (function is Function(_N, _N)) 2,
  if (function is Function(_N, _N, _N)) 3,
  if (function is Function(_N, _N, _N, _N)) 4,
  if (function is Function(_N, _N, _N, _N, _N)) 5,
  if (function is Function(_N, _N, _N, _N, _N, _N)) 6,
  if (function is Function(_N, _N, _N, _N, _N, _N, _N)) 7,
  if (function is Function(_N, _N, _N, _N, _N, _N, _N, _N)) 8,
];

/// How many of the [available] arguments to call [function] with.
int argumentsTaken(Function function, int available) =>
    aritiesOf(function).lastWhere((count) => count <= available, orElse: () => available);

Object? applyCallback(Function function, List<Object?> args) {
  try {
    return Function.apply(function, args);
  } catch (error, stack) {
    // A parameter of the wrong type cannot be told from a failed cast in the body, so say both.
    if (error is! TypeError && error is! NoSuchMethodError) rethrow;
    final message =
        'A callback of type ${function.runtimeType} was called with '
        '(${args.map(typeNameOf).join(', ')}), and failed: ${messageOf(error)}';
    Error.throwWithStackTrace(FarcallError(ErrorCode.badArgument, message, cause: error), stack);
  }
}
