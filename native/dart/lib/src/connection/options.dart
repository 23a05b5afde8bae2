import '../graph/error.dart';
import '../graph/execution.dart';
import '../graph/limits.dart';
import 'interceptors/interceptors.dart';

/// The settings of one connection, checked. `Connection.open` explains them.
final class ConnectionOptions {
  ConnectionOptions({
    this.token,
    required this.limits,
    required this.thread,
    required this.interceptors,
    required this.onError,
    required this.onWarning,
    required this.silenceTimeoutMs,
    required this.handshakeTimeoutMs,
  }) {
    // An error must fit in a message, and recursion on a value in a thread's stack.
    checkRange('limits.messageBytes', limits.messageBytes, 1024);
    checkRange('limits.depth', limits.depth, 1, 1024);
    checkRange('limits.steps', limits.steps, 1);
    checkRange('silenceTimeoutMs', silenceTimeoutMs, 1);
    checkRange('handshakeTimeoutMs', handshakeTimeoutMs, 0);
    checkRange("token's length", token?.length, 0, 1024);
  }

  final String? token;
  final Limits limits;
  final Thread thread;
  final List<Interceptor> interceptors;
  final ErrorHandler? onError;
  final void Function(String message)? onWarning;
  final int? silenceTimeoutMs;
  final int handshakeTimeoutMs;
}

typedef ErrorHandler = void Function(Object error, StackTrace stack);

const defaultHandshakeTimeoutMs = 30000;

void checkRange(String option, int? value, int min, [int max = 0x7fffffff]) {
  if (value == null || (value >= min && value <= max)) return;
  throw badArgument('The option $option must be from $min to $max, not $value.');
}
