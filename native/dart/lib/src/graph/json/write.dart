import 'dart:convert';
import 'dart:math';

import '../error.dart';
import '../format.dart';
import '../graph.dart';
import '../value.dart';
import 'write_value.dart';

final _random = Random();

Map<String, Object?> writeGraph(Graph graph) {
  if (graph.inLoop) {
    throw const FarcallError(ErrorCode.invalidGraph, 'toJSON() was called inside each().');
  }
  final nodes = <Map<String, Object?>>[];
  final wrappers = <Map<String, Object?>>[];
  for (final (index, step) in graph.steps.indexed) {
    final result = _writeReference(graph, Slot(index));
    if (step.op == Op.fill) {
      wrappers.add({
        ...result,
        'json': _write(graph, step.values.single),
        'cls': step.name,
        if (nodes.isNotEmpty) 'before': nodes.length,
      });
    } else {
      nodes.add({..._writeStep(graph, step, result), 'returnVar': result});
    }
  }
  return {
    '_invocationNodes': nodes,
    '_objectJSONWrappers': wrappers,
    if (graph.returned case final returned?) 'returnVar': _write(graph, returned),
  };
}

Map<String, Object?> _writeStep(Graph graph, Step step, Map<String, Object?> result) {
  final Step(:op, :target, :name) = step;
  final object = {if (target != null) 'object': _writeReference(graph, target)};
  final values = [for (final value in step.values) _write(graph, value)];
  return switch (op) {
    Op.invoke => {...object, 'method': name, 'args': values},
    Op.construct => {
      'object': {...result},
      'args': values,
    },
    _ => {
      'op': op.name,
      ...object,
      if (name != null) 'name': name,
      if (values.isNotEmpty) 'value': values.single,
    },
  };
}

Object? _write(Graph graph, Value value) =>
    writeValue(value, (live) => _writeReference(graph, live));

Map<String, Object?> _writeReference(Graph graph, Value live) {
  final definition = switch (live) {
    Slot(:final index) => {
      if (graph.steps[index] case Step(op: Op.construct, :final name)) 'constructCls': name,
    },
    ClassReference(:final name) => {'clsName': name},
    ExposedReference(:final name) => {'exposed': name},
    _ =>
      throw badArgument(
        '${formatValue(graph, live)} has no JSON form: it exists only on a live connection.',
      ),
  };
  return {'_objectId': graph.ids[live is Slot ? live.index : live] ??= _newId(), ...definition};
}

/// An id only has to differ from the others in its graph.
String _newId() => '_objectId_${base64Url.encode(List.generate(9, (_) => _random.nextInt(256)))}';
