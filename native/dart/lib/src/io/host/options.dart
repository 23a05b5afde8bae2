import '../../connection/options.dart';
import '../../graph/error.dart';
import '../../graph/limits.dart';

/// Which classes and members may be reached. docs/security.md has the rules.
final class Policy {
  const Policy({this.allow, this.deny = const []});

  /// Globs such as `java.util.*` or `java.lang.Math#max`. An empty list denies everything.
  final List<String>? allow;

  /// Globs that win over [allow].
  final List<String> deny;
}

/// The arguments that both hosts take.
List<String> commonArguments(Limits limits, int? maxHandles, Policy policy, int? mainThreadWaitMs) {
  checkRange('maxHandles', maxHandles, 1);
  checkRange('mainThreadWaitMs', mainThreadWaitMs, 0);
  final numbers = {
    '--max-message-bytes': limits.messageBytes,
    '--max-depth': limits.depth,
    '--max-steps': limits.steps,
    '--max-handles': maxHandles,
    '--main-thread-wait-ms': mainThreadWaitMs,
  };
  return [
    for (final MapEntry(key: flag, :value) in numbers.entries)
      if (value != null) ...[flag, '$value'],
    if (policy.allow?.isEmpty ?? false) '--allow-none',
    for (final glob in checkArguments('policy.allow', policy.allow ?? [])) ...['--allow', glob],
    for (final glob in checkArguments('policy.deny', policy.deny)) ...['--deny', glob],
  ];
}

/// The system would cut an argument at a NUL.
List<String> checkArguments(String option, List<String> values) {
  if (!values.any((value) => value.isEmpty || value.contains('\x00'))) return values;
  throw badArgument('The option $option holds a string that is empty or has a NUL in it.');
}
