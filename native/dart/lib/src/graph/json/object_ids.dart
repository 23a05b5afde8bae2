import '../graph.dart';
import '../value.dart';
import 'schema.dart';

/// The keys by which a reference may repeat what it is.
const _kindKeys = ['clsName', 'constructCls', 'exposed', 'cls'];

/// The object ids of a graph that is being read: where each is defined, and what it stands for.
final class ObjectIds {
  ObjectIds(this._graph, this._definedAt);

  final Graph _graph;

  /// Finds an id anywhere in the file, to tell a forward one from a dangling one.
  final String? Function(String id) _definedAt;
  final _defined = <String, ({Reference reference, String path})>{};

  Reference define(String id, Reference reference, String path) {
    if (_defined[id] case final earlier?) {
      throw invalid(path, 'duplicate id ${found(id)}: ${earlier.path} defines it too');
    }
    _defined[id] = (reference: reference, path: path);
    _graph.ids[reference is Slot ? reference.index : reference] = id;
    return reference;
  }

  /// Reads a reference. A class or an exposed object is defined by its first mention.
  Reference resolve(Object? json, String path) {
    final object = referenceAt(json, path);
    final id = object.name('_objectId');
    final said = {
      for (final key in _kindKeys)
        if (object.optionalName(key) case final name?) key: name,
    };
    final known = _defined[id];
    if (known == null) {
      if (said['clsName'] case final name?) return define(id, ClassReference(name), path);
      if (said['exposed'] case final name?) return define(id, ExposedReference(name), path);
      throw invalid(path, _whyUndefined(id));
    }
    if (said.entries.any((it) => (it.key, it.value) != _definitionOf(known.reference))) {
      throw invalid(path, 'duplicate id ${found(id)}: ${known.path} defines it as something else');
    }
    if (known.reference case Slot(loop: Loop(isOpen: false, :final op))) {
      throw invalid(path, 'id ${found(id)} is defined inside ${quoted(op)} that has ended');
    }
    return known.reference;
  }

  /// Binds a node's `returnVar` to its slot.
  void defineResult(Object? json, Slot slot, String path) {
    if (json == null) return;
    final id = referenceAt(json, path).name('_objectId');
    if (_defined[id]?.reference != slot) define(id, slot, path);
    resolve(json, path);
  }

  (String, String?)? _definitionOf(Reference reference) => switch (reference) {
    ClassReference(:final name) => ('clsName', name),
    ExposedReference(:final name) => ('exposed', name),
    Slot(:final index) => switch (_graph.steps[index]) {
      Step(op: Op.construct, :final name) => ('constructCls', name),
      Step(op: Op.fill, :final name) => ('cls', name),
      _ => null,
    },
    _ => null,
  };

  String _whyUndefined(String id) => switch (_definedAt(id)) {
    final later? => 'forward id ${found(id)}: it is used before $later defines it',
    null => 'dangling id ${found(id)}: no node or wrapper defines it',
  };
}

JsonObject referenceAt(Object? json, String path) =>
    JsonObject(json, path)..only(const ['_objectId', ..._kindKeys, 'json']);
