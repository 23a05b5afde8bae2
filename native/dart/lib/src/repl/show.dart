import 'dart:convert';

import '../graph/context.dart';
import '../graph/error.dart';
import '../graph/format.dart';
import '../graph/node.dart';

/// How deep a result is shown. This ends a cycle too.
const _maxDepth = 8;

final _position = RegExp(r'^.*repl\.dart:\d+:\d+: ', multiLine: true);

String showValue(Object? value, [int depth = 0]) {
  String show(Object? inner) => depth < _maxDepth ? showValue(inner, depth + 1) : '…';
  return switch (value) {
    String() => printable(jsonEncode(value)),
    List<Object?>() => '[${value.map(show).join(', ')}]',
    Map<Object?, Object?>() =>
      '{${value.entries.map((it) => '${show(it.key)}: ${show(it.value)}').join(', ')}}',
    NativeObject() => '<node ${value.source}>',
    NativeContext() => '<${value.runtimeType}, steps: ${value.graph.steps.length}>',
    _ => _lines('$value'),
  };
}

String showError(Object error) => _lines(switch (error) {
  FarcallError(:final code, :final message, :final native) => [
    '$code: $message',
    for (var cause = native?.cause; cause != null; cause = cause.cause) '  caused by $cause',
  ].join('\n'),
  _ => messageOf(error),
});

/// The compiler's positions are in a file that the user never sees.
String showCompileError(String message) => message.replaceAll(_position, '').trim();

String _lines(String text) => text.split('\n').map(printable).join('\n');
