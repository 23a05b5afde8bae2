import '../error.dart';
import '../graph.dart';
import '../value.dart';
import 'object_ids.dart';
import 'read_value.dart';
import 'schema.dart';

String _nodePath(int index) => '\$._invocationNodes[$index]';
String _wrapperPath(int index) => '\$._objectJSONWrappers[$index]';

/// Reads the JSON form into an empty graph.
void readGraph(Object? json, Graph graph) {
  final root = JsonObject(json, r'$')
    ..only(['_invocationNodes', '_objectJSONWrappers', 'returnVar']);
  _GraphReader(
    graph,
    root.list('_invocationNodes'),
    root.optionalList('_objectJSONWrappers'),
  ).read(root['returnVar']);
}

final class _GraphReader {
  _GraphReader(this._graph, this._nodes, this._wrappers);

  final Graph _graph;
  final List<Object?> _nodes;
  final List<Object?> _wrappers;
  late final _ids = ObjectIds(_graph, _findDefinition);
  late final _values = ValueReader(_graph.limits, _ids.resolve);

  void read(Object? returnVar) {
    final wrappersBefore = _placeWrappers();
    for (var index = 0; index <= _nodes.length; index++) {
      wrappersBefore[index]?.forEach(_wrapper);
      if (index < _nodes.length) _node(JsonObject(_nodes[index], _nodePath(index)));
    }
    if (_graph.openBody case final op?) {
      throw invalid(r'$._invocationNodes', '${quoted(op)} has no "collect" to end it');
    }
    if (returnVar != null) _graph.returned = _values.read(returnVar, r'$.returnVar');
  }

  /// The wrappers, by the index of the node that they come before.
  Map<int, List<JsonObject>> _placeWrappers() {
    final placed = <int, List<JsonObject>>{};
    for (final (index, json) in _wrappers.indexed) {
      final wrapper = JsonObject(json, _wrapperPath(index))
        ..only(['_objectId', 'json', 'cls', 'before']);
      final before = wrapper['before'] ?? 0;
      if (before is! int || before < 0) wrapper.expected('before', 'an integer in range');
      if (before > _nodes.length) {
        throw invalid(wrapper.pathOf('before'), 'there are only ${_nodes.length} nodes');
      }
      (placed[before] ??= []).add(wrapper);
    }
    return placed;
  }

  void _wrapper(JsonObject json) {
    final data = _values.read(json.present('json'), json.pathOf('json'));
    if (data is! MapValue) json.expected('json', 'an object of properties');
    final slot = _graph.add(Step(Op.fill, name: json.name('cls'), values: [data]));
    _ids.define(json.name('_objectId'), slot, json.path);
  }

  void _node(JsonObject json) {
    final step = json['op'] == null ? _call(json) : _operation(json);
    final slot = _graph.add(step);
    for (final key in [if (step.op == Op.construct && step.target == null) 'object', 'returnVar']) {
      _ids.defineResult(json[key], slot, json.pathOf(key));
    }
  }

  Step _call(JsonObject json) {
    json.only(['op', 'returnVar', 'object', 'method', 'args']);
    final method = json.optionalName('method');
    return Step(
      method == null ? Op.construct : Op.invoke,
      target: method == null ? null : _target(json),
      name: method ?? _constructed(json),
      values: _values.list(json.optionalList('args'), json.pathOf('args')),
    );
  }

  Step _operation(JsonObject json) {
    final op = operands.keys.where((op) => op.spelling == json['op']).firstOrNull;
    if (op == null) {
      throw invalid(
        json.pathOf('op'),
        '${found(json['op'])} is not an operation; a call has no "op"',
      );
    }
    final keys = keysOf(op, hasIndex: json.has('index'));
    json.only(['op', 'returnVar', ...keys]);
    _checkPlace(op, json);
    Reference? target;
    String? name;
    int? number;
    var option = false;
    final values = <Value>[];
    for (final key in keys) {
      final isLeftOut = key == 'value' ? !json.has(key) : json[key] == null;
      if (isLeftOut && operands[op]!.contains('$key?')) continue;
      switch (key) {
        case 'object':
          target = _target(json);
        case 'index' || 'arity':
          number = op == Op.get || op == Op.set ? json.integer(key) : json.integer(key, min: 0);
        case 'self' || 'orField':
          option = json.flag(key);
        case 'value':
          values.add(_values.read(json.present(key), json.pathOf(key)));
        case 'args':
          values.addAll(_values.list(json.list(key), json.pathOf(key)));
        default:
          name = json.name(key);
      }
    }
    if (op == Op.parameter && (target is! Slot || _graph.steps[target.index].op != Op.lambda)) {
      throw invalid(
        json.pathOf('object'),
        'the object of a "parameter" is the "lambda" that it is in',
      );
    }
    return Step(op, target: target, name: name, number: number, option: option, values: values);
  }

  void _checkPlace(Op op, JsonObject json) {
    final missing = switch ((op, _graph.openBody)) {
      (Op.collect, null) => 'each',
      (Op.loopWhile, != Op.repeat) => 'repeat',
      _ => null,
    };
    if (missing != null)
      throw invalid(json.path, 'this "${op.spelling}" has no "$missing" before it');
  }

  Reference _target(JsonObject json) => _ids.resolve(json.present('object'), json.pathOf('object'));

  String _constructed(JsonObject json) {
    final name = referenceAt(
      json.present('object'),
      json.pathOf('object'),
    ).optionalName('constructCls');
    if (name == null) {
      throw invalid(json.path, 'a node needs a "method", unless its object has a "constructCls"');
    }
    if (_graph.platform == 'java') return name;
    throw FarcallError(
      ErrorCode.unsupportedPlatform,
      '${json.path}: "constructCls" is for Java. In Objective-C, call alloc and an init method.',
    );
  }

  String? _findDefinition(String id) {
    bool hasId(Object? json) => json is Map<Object?, Object?> && json['_objectId'] == id;
    final node = _nodes.indexWhere(
      (json) => json is Map<Object?, Object?> && hasId(json['returnVar']),
    );
    if (node >= 0) return _nodePath(node);
    final wrapper = _wrappers.indexWhere(hasId);
    return wrapper >= 0 ? _wrapperPath(wrapper) : null;
  }
}
