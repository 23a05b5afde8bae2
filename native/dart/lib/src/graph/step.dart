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
  reference,
  iterate,
  next,
  lambda,
  parameter,
  notify,
  repeat,
  loopWhile,
  subclass,
  invokeSuper,
  out,
  symbol,
  call;

  /// Its name in the JSON form and in messages. Two of those are reserved words in Dart.
  String get spelling => switch (this) {
    loopWhile => 'while',
    invokeSuper => 'super',
    _ => name,
  };

  /// Whether the steps after this one, up to their `collect`, are its body.
  bool get opensBody => this == each || this == repeat || this == lambda;
}

/// One operation, with those of the parts that its [op] has.
final class Step {
  const Step(
    this.op, {
    this.target,
    this.name,
    this.number,
    this.option = false,
    this.values = const [],
  });

  final Op op;
  final Reference? target;

  /// The method, field, class, type or declaration.
  final String? name;

  /// The index of an element or a parameter, a lambda's arity, or the most that `next` gives.
  final int? number;

  /// A subclass's `self`, or a reference's `orField`.
  final bool option;

  /// The step's one value, if it has one, and then its arguments.
  final List<Value> values;
}
