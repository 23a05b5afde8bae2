import '../graph/error.dart';
import '../graph/graph.dart';
import '../graph/value.dart';
import 'encode.dart';
import 'protocol.dart';
import 'shares.dart';

/// Encodes a graph's steps. With [shares], the request hears of what is written into its buffers.
List<Wire> encodeSteps(Graph graph, Encoder encoder, {Shares? shares}) {
  if (graph.openBody case final op?) {
    throw FarcallError(ErrorCode.invalidGraph, 'execute() was called inside ${op.name}().');
  }
  if (graph.steps.length > encoder.limits.steps) {
    throw FarcallError(
      ErrorCode.limitExceeded,
      'A graph of ${graph.steps.length} steps is over the limit of ${encoder.limits.steps}. '
      'Use several contexts, or raise limits.steps.',
    );
  }
  final outer = <Shares?>[];
  final steps = <Wire>[];
  encoder.shares = shares;
  for (final step in graph.steps) {
    encoder.features.requireFor(step);
    steps.add(_encodeStep(step, encoder));
    if (step.op == Op.collect) encoder.shares = outer.removeLast();
    if (step.op.opensBody) outer.add(encoder.shares);
    // Each call of a recorded function has its own copies.
    if (step.op == Op.lambda) encoder.shares = null;
  }
  encoder.shares = null;
  return steps;
}

Wire _encodeStep(Step step, Encoder encoder) {
  final Step(:op, :target, :name, :number, :option, :values) = step;
  final receiver =
      target is Slot
          ? target.index
          : target == null
          ? null
          : encoder.value(target);
  final wire = switch (op) {
    Op.construct => <Wire>[op.index, name ?? encoder.value(target!)],
    Op.reference => <Wire>[op.index, receiver, name, option],
    Op.lambda => <Wire>[op.index, number],
    Op.subclass => <Wire>[op.index, name, option ? 1 : 0],
    Op.call => <Wire>[op.index, encoder.value(name == null ? target! : CastValue(name, target!))],
    _ => <Wire>[op.index, if (target != null) receiver, if (name ?? number case final key?) key],
  };
  for (final value in values) {
    wire.add(encoder.value(value));
  }
  return wire;
}
