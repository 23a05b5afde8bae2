import '../../graph/format.dart';
import '../../graph/graph.dart';
import '../../graph/value.dart';
import 'operation.dart';
import 'steps.dart';

/// How many earlier calls to spell out.
const _reach = 4;

/// A slot that no graph has, which is written as an ellipsis.
const _elided = Slot(1 << 29);

const _tools = {Op.awaited, Op.snapshot, Op.retain, Op.each};

/// An operation as source code, whether or not it was ever written into a graph.
String sourceOf(Operation operation, String platform) {
  final graph = Graph(platform);
  Value spell(Value part, int reach) {
    if (part is! Operation) return part;
    final Operation(:step, :handle, :opening) = part;
    if (reach < 0 || step == null) return handle == null ? _elided : HandleReference(handle);
    final Step(:op, :target) = step;
    // The steps of `elements()` are nothing that the user wrote.
    if (op == Op.iterate || op == Op.next) return spell(target!, reach);
    Value inner(Value value) => spell(value, reach - 1);
    late final receiver = target == null ? null : inner(target) as Reference;
    final written = switch (op) {
      Op.each when part != operation => const Step(Op.lookup, name: 'item'),
      _ when _tools.contains(op) => Step(Op.get, target: receiver, name: '\$.${op.name}()'),
      _ => mapStep(step, receiver, inner),
    };
    graph.steps.addAll([if (opening != null) opening, written]);
    return Slot(graph.steps.length - 1);
  }

  return formatValue(graph, spell(operation, _reach));
}
