// Writes recorded calls as source code, for errors, traces and logs: one short line, always.
import 'dart:convert';
import 'dart:math';

import 'graph.dart';
import 'printable.dart';
import 'value.dart';

export 'printable.dart';

/// How many earlier calls or containers to look into before writing an ellipsis.
const _reach = 4;
const _maxItems = 8;
const _maxText = 60;
const _maxLine = 400;

/// The steps that read as one name, and so are never left out.
const _named = {Op.lookup, Op.symbol, Op.parameter};

final _declaredName = RegExp(r'(\w+)\s*(\(|;?\s*$)');

/// The step in [slot], with the calls that lead to it.
String formatStep(Graph graph, int slot, [int reach = _reach]) =>
    formatValue(graph, Slot(slot), reach);

String formatValue(Graph graph, Value value, [int reach = _reach]) =>
    printable(_shorten(_valueText(graph, value, reach), _maxLine));

String _stepText(Graph graph, int slot, int reach) {
  if (slot >= graph.steps.length) return '…';
  final Step(:op, :target, :name, :number, :option, :values) = graph.steps[slot];
  if (reach <= 0 && !_named.contains(op)) return '…';
  String text(Value value) => _valueText(graph, value, reach - 1);
  late final receiver = op == Op.invokeSuper ? 'super' : text(target!);
  late final args = _listText(values, text);
  late final key = name == null ? '[$number]' : '.$name';
  return switch (op) {
    Op.invoke || Op.invokeSuper =>
      graph.platform == 'objc'
          ? '[$receiver ${_messageText(name!, values, text)}]'
          : '$receiver.$name($args)',
    Op.construct => 'new ${name ?? '($receiver)'}($args)',
    Op.subclass => 'new $name(${_listText(values.skip(1), text)}) ${text(values.first)}',
    Op.get => '$receiver$key',
    Op.set => '$receiver$key = $args',
    Op.reference => target == null ? name! : '$receiver${option ? '.' : '::'}$name',
    Op.fill => '$name from $args',
    Op.collect => '${_headOf(graph, slot)} => $args)',
    Op.listen || Op.loopWhile => '${op.spelling}(${values.single == nil ? '' : args})',
    Op.notify => 'notify($args)',
    Op.parameter => 'arg$number',
    Op.lookup => name!,
    Op.symbol => _declaredName.firstMatch(name!)?[1] ?? name,
    Op.call => '$receiver($args)',
    Op.out => 'out(${text(Scalar(name))})',
    Op.completion || Op.repeat || Op.lambda => '${op.name}()',
    Op.retain ||
    Op.snapshot ||
    Op.awaited ||
    Op.each ||
    Op.iterate ||
    Op.next => '$receiver.${op.name}()',
  };
}

/// How the body that ends at the `collect` in [slot] begins, up to its arrow.
String _headOf(Graph graph, int slot) {
  var at = slot;
  for (var open = 1; open > 0;) {
    final op = graph.steps[--at].op;
    if (op == Op.collect) open++;
    if (op.opensBody) open--;
  }
  return switch (graph.steps[at]) {
    Step(op: Op.repeat) => 'repeat(…, ()',
    Step(op: Op.lambda, :final number) =>
      'lambda((${Iterable.generate(min(number ?? 0, _maxItems), (index) => 'arg$index').join(', ')})',
    _ => 'each((item)',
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
