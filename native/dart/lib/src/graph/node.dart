import 'capture.dart';
import 'context.dart';
import 'error.dart';
import 'format.dart';
import 'graph.dart';
import 'name.dart';
import 'value.dart';

/// A node: a native value that will exist when its context runs. Its methods record more steps.
final class NativeObject {
  NativeObject._(this.context, this._reference);

  /// The context that it was recorded in.
  final NativeContext context;
  final Reference _reference;

  Graph get _graph => context.graph;

  /// Calls a method. An Objective-C selector is written in full: `'insertObject:atIndex:'`.
  ///
  /// [args] holds data, functions, handles and casts, with nodes anywhere inside. It is copied now.
  NativeObject invoke({required String method, List<Object?>? args}) =>
      _record(Op.invoke, checkName(method, 'a method'), Capture.into(_graph).args(args));

  /// Reads a field or property, or the `length` of a Java array.
  NativeObject get(String name) => _record(Op.get, checkName(name, 'a field'));

  /// Writes a field or property. Its result is null, as a void call's is.
  NativeObject set(String name, Object? value) =>
      _record(Op.set, checkName(name, 'a field'), [Capture.into(_graph).value(value)]);

  /// The same object, which comes back as a `NativeHandle` even though it could be copied.
  NativeObject retain() => _record(Op.retain);

  /// The properties of a bean, record or model object, as data.
  NativeObject snapshot() => _record(Op.snapshot);

  /// The outcome of a future or a `completion()`. Other contexts run while this one waits.
  NativeObject awaited() => _record(Op.awaited);

  /// Records [body] once, and runs it natively for every element. Gives the list of what it
  /// returns. The nodes made in the body belong to it.
  NativeObject each(Object? Function(NativeObject item) body) {
    final item = _graph.add(Step(Op.each, target: referenceIn(_graph)));
    try {
      final value = Capture.into(_graph).value(body(NativeObject._(context, item)));
      return context.record(Step(Op.collect, values: [value]));
    } catch (_) {
      _graph.abandonLoop(item);
      rethrow;
    }
  }

  /// Throws: a node has no value yet, and `Instance of …` must not be sent in its place.
  @override
  Never toString() =>
      throw badArgument(
        'The node $source has no value until its context runs, so it cannot become a string. '
        'Pass the node itself as an argument, or use the result of execute().',
      );

  NativeObject _record(Op op, [String? name, List<Value> values = const []]) {
    final step = Step(op, target: referenceIn(_graph), name: name, values: values);
    return context.record(step);
  }
}

/// A class: the receiver of static calls and fields, or a `Class` argument.
final class NativeClass extends NativeObject {
  NativeClass._(NativeContext context, this.clsName) : super._(context, ClassReference(clsName));

  final String clsName;
}

const newNode = NativeObject._;
const newClassNode = NativeClass._;

extension NodeInternals on NativeObject {
  /// The calls that lead to it, as they were written.
  String get source => formatValue(_graph, _reference);

  /// What this stands for, if [graph] may refer to it now.
  Reference referenceIn(Graph? graph) {
    if (graph != _graph) {
      final problem = graph == null ? 'has not been executed' : 'belongs to another context';
      throw FarcallError(
        ErrorCode.invalidGraph,
        'The node $source $problem. Execute its context and pass the result; '
        'retain() keeps a native object alive for that.',
      );
    }
    if (_reference case Slot(isOutOfScope: true)) {
      throw const FarcallError(
        ErrorCode.invalidGraph,
        'A node made inside each() is used outside it. Return it from the body instead.',
      );
    }
    return _reference;
  }
}
