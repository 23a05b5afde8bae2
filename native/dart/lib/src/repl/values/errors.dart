import '../../graph/error.dart';
import '../../graph/printable.dart';

const _topFrames = 4;

final _frame = RegExp(r'^\tat .*', multiLine: true);
final _run = RegExp(r'[^\n\t]+');

/// An error as the `farcall` command words it.
String errorText(Object error) => printableText(switch (error) {
  FarcallError(:final code, :final message, :final native) => [
    '$code: $message',
    if (native != null) ..._nativeLines(native),
  ].join('\n'),
  _ => messageOf(error),
});

/// Escapes all that could steer a terminal, but for line breaks and tabs.
String printableText(String text) =>
    text.replaceAll('\r\n', '\n').replaceAllMapped(_run, (match) => printable(match[0]!));

/// Where a Java exception was thrown, and then the same for each cause.
List<String> _nativeLines(NativeError error) {
  final frames = [for (final match in _frame.allMatches(error.stack)) match[0]!];
  return [
    ...frames.take(_topFrames),
    if (frames.length > _topFrames) '\t...',
    if (error.cause case final cause?) ...['  caused by $cause', ..._nativeLines(cause)],
  ];
}
