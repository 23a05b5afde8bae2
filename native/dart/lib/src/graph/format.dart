// Writes recorded calls as source code, for errors, traces and logs: one short line, always.
import 'dart:convert';

import 'graph.dart';
import 'value.dart';

/// How many earlier calls or containers to look into before writing an ellipsis.
const _reach = 4;
const _maxItems = 8;
const _maxText = 60;
const _maxLine = 400;

final _unprintable = RegExp(r'[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]');

/// The step in [slot], with the calls that lead to it.
String formatStep(Graph graph, int slot, [int reach = _reach]) =>
    formatValue(graph, Slot(slot), reach);

String formatValue(Graph graph, Value value, [int reach = _reach]) =>
    printable(_shorten(_valueText(graph, value, reach), _maxLine));

/// Escapes what could start a new log line or steer a terminal.
String printable(String text) => text.replaceAllMapped(
  _unprintable,
  (match) => '\\u${match[0]!.codeUnitAt(0).toRadixString(16).padLeft(4, '0')}',
);

String _stepText(Graph graph, int slot, int reach) {
  if (slot >= graph.steps.length) return '…';
  final Step(:op, :target, :name, :values) = graph.steps[slot];
  if (reach <= 0 && op != Op.lookup) return '…';
  String text(Value value) => _valueText(graph, value, reach - 1);
  final receiver = target == null ? '' : text(target);
  late final args = _listText(values, text);
  return switch (op) {
    Op.invoke when graph.platform == 'objc' => '[$receiver ${_messageText(name!, values, text)}]',
    Op.invoke => '$receiver.$name($args)',
    Op.construct => 'new $name($args)',
    Op.get => '$receiver.$name',
    Op.set => '$receiver.$name = $args',
    Op.fill => '$name from $args',
    Op.collect => 'each((item) => $args)',
    Op.listen => 'listen(${values.single == nil ? '' : args})',
    Op.lookup => name!,
    Op.completion => 'completion()',
    Op.retain || Op.snapshot || Op.awaited || Op.each => '$receiver.${op.name}()',
  };
}

String _valueText(Graph graph, Value value, int reach) {
  String text(Value inner) => reach < 0 ? '…' : _valueText(graph, inner, reach - 1);
  return switch (value) {
    Scalar(:final String value) => jsonEncode(_shorten(value, _maxText)),
    Scalar(:final value) => _shorten('$value', _maxText),
    Slot(:final index) => _stepText(graph, index, reach),
    ClassReference(:final name) => name,
    ExposedReference(:final name) => 'exposed(${text(Scalar(name))})',
    HandleReference(:final handle) => '$handle',
    ListValue(:final items) => '[${_listText(items, text)}]',
    MapValue(:final entries) => '{${_listText(entries, (it) => '${text(it.$1)}: ${text(it.$2)}')}}',
    PackedValue(:final type, :final bytes) => '${type.dartName}(${bytes.length ~/ type.width})',
    DateValue(:final milliseconds) => 'DateTime($milliseconds)',
    CastValue(:final type, :final value) => 'cast(${text(Scalar(type))}, ${text(value)})',
    FunctionValue() => '<function>',
    MethodsValue(:final methods) => '{${_listText(methods.keys, (name) => '$name()')}}',
    Emitter() => 'emit',
  };
}

/// `insertObject:1 atIndex:0`, with any further arguments after commas.
String _messageText(String selector, List<Value> args, String Function(Value) text) {
  if (args.isEmpty) return selector;
  if (!selector.endsWith(':')) return '$selector, ${_listText(args, text)}';
  final parts = selector.split(':')..removeLast();
  final named = [
    for (final (i, part) in parts.indexed) '$part:${i < args.length ? text(args[i]) : ''}',
  ];
  final rest = args.skip(parts.length);
  return named.join(' ') + (rest.isEmpty ? '' : ', ${_listText(rest, text)}');
}

String _listText<T>(Iterable<T> items, String Function(T) text) => [
  ...items.take(_maxItems).map(text),
  if (items.length > _maxItems) '… ${items.length - _maxItems} more',
].join(', ');

/// Cuts the middle: the end of a chain is the call that matters.
String _shorten(String text, int length) =>
    text.length <= length
        ? text
        : '${text.substring(0, length ~/ 2)}…${text.substring(text.length - length ~/ 2)}';
