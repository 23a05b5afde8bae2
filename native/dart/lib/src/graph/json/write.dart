import 'dart:convert';
import 'dart:math';

import '../error.dart';
import '../format.dart';
import '../graph.dart';
import '../value.dart';
import 'schema.dart';
import 'write_value.dart';

final _random = Random();

Map<String, Object?> writeGraph(Graph graph) {
  if (graph.openBody case final op?) {
    throw FarcallError(ErrorCode.invalidGraph, 'toJSON() was called inside ${op.name}().');
  }
  final writeBuffer = sharingBuffers();
  Object? write(Value value) =>
      writeValue(value, (other) => _writeReference(graph, other), writeBuffer);
  final nodes = <Map<String, Object?>>[];
  final wrappers = <Map<String, Object?>>[];
  for (final (index, step) in graph.steps.indexed) {
    final result = _writeReference(graph, Slot(index));
    if (step.op == Op.fill) {
      wrappers.add({
        ...result,
        'json': write(step.values.single),
        'cls': step.name,
        if (nodes.isNotEmpty) 'before': nodes.length,
      });
    } else {
      nodes.add({..._writeStep(step, result, write), 'returnVar': result});
    }
  }
  return {
    '_invocationNodes': nodes,
    '_objectJSONWrappers': wrappers,
    if (graph.returned case final returned?) 'returnVar': write(returned),
  };
}

Map<String, Object?> _writeStep(
  Step step,
  Map<String, Object?> result,
  Object? Function(Value) write,
) {
  final Step(:op, :target, :name, :number, :option, :values) = step;
  // A call and a construction have no `op`, as in dna.
  if (op == Op.invoke || (op == Op.construct && target == null)) {
    return {
      'object': target == null ? {...result} : write(target),
      if (op == Op.invoke) 'method': name,
      'args': values.map(write).toList(),
    };
  }
  final json = <String, Object?>{'op': op.spelling};
  for (final key in keysOf(op, hasIndex: number != null)) {
    switch (key) {
      case 'object':
        if (target != null) json[key] = write(target);
      case 'index' || 'arity':
        json[key] = number;
      case 'self' || 'orField':
        if (option) json[key] = true;
      case 'value':
        if (values.isNotEmpty) json[key] = write(values.first);
      case 'args':
        json[key] = values.skip(json.containsKey('value') ? 1 : 0).map(write).toList();
      default:
        if (name != null) json[key] = name;
    }
  }
  return json;
}

Map<String, Object?> _writeReference(Graph graph, Value other) {
  final definition = switch (other) {
    Slot(:final index) => {
      if (graph.steps[index] case Step(op: Op.construct, :final name?)) 'constructCls': name,
    },
    ClassReference(:final name) => {'clsName': name},
    ExposedReference(:final name) => {'exposed': name},
    _ =>
      throw badArgument(
        '${formatValue(graph, other)} has no JSON form: it exists only on a live connection.',
      ),
  };
  return {'_objectId': graph.ids[other is Slot ? other.index : other] ??= _newId(), ...definition};
}

/// An id only has to differ from the others in its graph.
String _newId() => '_objectId_${base64Url.encode(List.generate(9, (_) => _random.nextInt(256)))}';
