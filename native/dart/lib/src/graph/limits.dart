import 'error.dart';

/// Bounds on what crosses a connection. Each is checked before memory is spent on it.
final class Limits {
  const Limits({this.messageBytes = 64 * 1024 * 1024, this.depth = 128, this.steps = 1000000});

  /// Bytes in one message. Both ends hold a whole message in memory.
  final int messageBytes;

  /// Lists and maps inside one another. It guards the stack, and ends a cycle.
  final int depth;

  /// Steps in one graph, and elements in one `each`.
  final int steps;
}

/// The depth of what lies inside a list, map or cast at [depth].
int deeper(int depth, Limits limits) {
  if (depth < limits.depth) return depth + 1;
  throw FarcallError(
    ErrorCode.limitExceeded,
    'A value is nested more than ${limits.depth} deep, or contains itself. '
    'Flatten it, or raise limits.depth.',
  );
}

void checkSize(int bytes, int limit) {
  if (bytes <= limit) return;
  throw FarcallError(
    ErrorCode.limitExceeded,
    'A message of at least $bytes bytes is over the limit of $limit. '
    'Send it in parts, or raise limits.messageBytes.',
  );
}
