import 'capture.dart';
import 'context.dart';
import 'error.dart';
import 'format.dart';
import 'graph.dart';
import 'name.dart';
import 'value.dart';

/// A node: a native value that will exist when its context runs. Its methods record more steps.
final class NativeObject implements _Callee {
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

  /// Calls the inherited method that an instance made by `subclass()` overrides.
  NativeObject invokeSuper({required String method, List<Object?>? args}) =>
      _record(Op.invokeSuper, checkName(method, 'a method'), Capture.into(_graph).args(args));

  /// Java: calls a constructor of the `Class` that this node holds, whichever loader it is from.
  NativeObject construct([List<Object?>? args]) =>
      _record(Op.construct, null, Capture.into(_graph).args(args));

  /// A method reference, such as Java's `Integer::parseInt`, `out::println` or `ArrayList::new`.
  /// It fits wherever a function does, and runs natively.
  NativeObject reference(String method) => _record(Op.reference, checkName(method, 'a method'));

  /// Reads a field, a property or the `length` of a Java array by its name, or an element by its
  /// index.
  NativeObject get(Object name) => _access(Op.get, name, const []);

  /// Writes a field, a property or an element. Its result is null, as a void call's is.
  NativeObject set(Object name, Object? value) =>
      _access(Op.set, name, [Capture.into(_graph).value(value)]);

  /// The same object, which comes back as a `NativeHandle` even though it could be copied.
  NativeObject retain() => _record(Op.retain);

  /// The properties of a bean, record or model object, as data.
  NativeObject snapshot() => _record(Op.snapshot);

  /// The outcome of a future or a `completion()`. Other contexts run while this one waits.
  NativeObject awaited() => _record(Op.awaited);

  /// Records [body] once, and runs it natively for every element. Gives the list of what it
  /// returns. The nodes made in the body belong to it.
  NativeObject each(Object? Function(NativeObject item) body) {
    final opening = Step(Op.each, target: referenceIn(_graph));
    return NativeObject._(
      context,
      _graph.addBody(opening, (item) => body(NativeObject._(context, item))),
    );
  }

  /// Throws: a node has no value yet, and `Instance of …` must not be sent in its place.
  @override
  Never toString() =>
      throw badArgument(
        'The node $source has no value until its context runs, so it cannot become a string. '
        'Pass the node itself as an argument, or use the result of execute().',
      );

  /// Lets a node whose static type is `dynamic`, as in the REPL, have [NativeCall.call] too.
  @override
  Object? noSuchMethod(Invocation invocation) =>
      invocation.memberName == #call && invocation.isMethod
          ? Function.apply(
            NativeCall(this).call,
            invocation.positionalArguments,
            invocation.namedArguments,
          )
          : super.noSuchMethod(invocation);

  NativeObject _access(Op op, Object key, List<Value> values) => switch (key) {
    String() => _record(op, checkName(key, 'a field'), values),
    int() => context.record(Step(op, target: referenceIn(_graph), number: key, values: values)),
    _ => throw badArgument('${op.name}() takes a name or an index, not ${typeNameOf(key)}.'),
  };

  NativeObject _record(Op op, [String? name, List<Value> values = const []]) {
    final step = Step(op, target: referenceIn(_graph), name: name, values: values);
    return context.record(step);
  }
}

sealed class _Callee {}

/// `call` is an extension of a supertype, so that a program's own extension of that name still wins.
extension NativeCall on _Callee {
  /// Objective-C: calls this C function or block. [signature] states the type of a block that
  /// carries none, as a cast would: `'void (^)(NSInteger)'`.
  NativeObject call(List<Object?> args, {String? signature}) {
    final node = this as NativeObject;
    final type = signature == null ? null : checkName(signature, 'a type');
    return node._record(Op.call, type, Capture.into(node._graph).args(args));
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
    if (_reference case Slot(loop: Loop(isOpen: false, :final op))) {
      throw FarcallError(
        ErrorCode.invalidGraph,
        'A node made inside ${op.name}() is used outside it. Return it from the body instead.',
      );
    }
    return _reference;
  }
}
