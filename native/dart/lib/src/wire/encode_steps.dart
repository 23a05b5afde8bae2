import '../graph/error.dart';
import '../graph/graph.dart';
import '../graph/value.dart';
import 'declarations.dart';
import 'encode.dart';
import 'features.dart';
import 'protocol.dart';
import 'shares.dart';

/// Encodes a graph's steps. [sharing] is the most that the request wants to hear about.
List<Wire> encodeSteps(Graph graph, Encoder encoder, [Sharing sharing = Sharing.nothing]) {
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
  final outer = <(Op, Sharing)>[];
  final steps = <Wire>[];
  var here = sharing;
  for (final step in graph.steps) {
    encoder.features.requireFor(step);
    // What a body collects is a result, whose lists have changes only if they were passed.
    encoder.sharing = step.op == Op.collect ? here.atMost(Sharing.known) : here;
    final declared = encoder.features.has(Feature.pointers) ? declare(step) : null;
    steps.add(_encodeStep(declared ?? (step, const []), encoder));
    if (step.op == Op.collect) {
      final (opener, around) = outer.removeLast();
      if (opener == Op.lambda) encoder.shares.leaveLambda();
      here = around;
    }
    if (step.op.opensBody) outer.add((step.op, here));
    if (step.op == Op.lambda) {
      // Even in a stream, a buffer is one array within a call of a recorded function.
      if (here == Sharing.nothing) here = Sharing.buffers;
      encoder.shares.enterLambda();
    }
  }
  encoder.sharing = Sharing.nothing;
  return steps;
}

Wire _encodeStep(DeclaredStep step, Encoder encoder) {
  final (Step(:op, :target, :name, :number, :option, :values), types) = step;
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
  for (var i = 0; i < values.length; i++) {
    final value = encoder.value(values[i]);
    wire.add(i < types.length && types[i].isNotEmpty ? [Tag.declared, value, ...types[i]] : value);
  }
  return wire;
}
