import 'limits.dart';
import 'value.dart';

/// What a step does, in the order of the numbers in docs/protocol.md.
enum Op {
  invoke,
  construct,
  get,
  set,
  fill,
  retain,
  snapshot,
  awaited,
  each,
  collect,
  lookup,
  completion,
  listen,
}

/// One operation, with those of the three parts that its [op] has.
final class Step {
  const Step(this.op, {this.target, this.name, this.values = const []});

  final Op op;
  final Reference? target;

  /// The method, field or class.
  final String? name;

  /// The arguments of a call, or the one value of any other step that has one.
  final List<Value> values;
}

/// What a context has recorded. A step refers only to earlier ones, so the list is the order.
final class Graph {
  Graph(this.platform, [this.limits = const Limits()]);

  final String platform;
  final Limits limits;
  final steps = <Step>[];

  /// Object ids, by slot number or by reference. Only the JSON form needs them.
  late final ids = <Object, String>{};

  /// What `returnVar` was set to.
  Value? returned;
  Loop? _loop;

  Value get result => returned ?? (steps.isEmpty ? nil : Slot(steps.length - 1));

  bool get inLoop => _loop != null;

  /// Appends a step. An `each` opens a loop, and a `collect` closes it.
  Slot add(Step step) {
    if (step.op == Op.each) _loop = Loop(_loop);
    if (step.op == Op.collect) _closeLoop();
    steps.add(step);
    return Slot(steps.length - 1, _loop);
  }

  /// Takes back the open loop that begins at [item].
  void abandonLoop(Slot item) {
    steps.length = item.index;
    _closeLoop();
  }

  /// For each slot, the number that users know it by: its index in `_invocationNodes`. An object
  /// filled from JSON is listed apart from those, and has none.
  List<int?> stepNumbers() {
    var next = 0;
    return [for (final step in steps) step.op == Op.fill ? null : next++];
  }

  void _closeLoop() {
    _loop?.isOpen = false;
    _loop = _loop?.outer;
  }
}
