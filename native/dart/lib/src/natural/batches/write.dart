// Turns a batch into a graph, now that the results which it takes from earlier batches are known.
import '../../connection/connection.dart';
import '../../graph/error.dart';
import '../../graph/graph.dart';
import '../../graph/value.dart';
import 'batch.dart';
import 'operation.dart';
import 'steps.dart';

/// The result when none is wanted. Null would stand for the last step's, which may be large.
const _nothing = Scalar(false);

/// `isNull` says that there is no result to fetch. `refusal` says why the graph stops early: the
/// calls before that one still run, as they would natively.
typedef WrittenBatch = ({bool isNull, ({Object error, Operation culprit})? refusal});

WrittenBatch writeBatch(Batch batch, Graph graph) {
  final writer = _Writer(batch, graph);
  Value wanted = nil;
  var complete = 0;
  for (final operation in batch.operations) {
    try {
      final result = writer.write(operation);
      if (operation.isWanted) wanted = result;
    } catch (error) {
      graph.steps.length = complete;
      graph.returned = _nothing;
      return (isNull: true, refusal: (error: error, culprit: operation));
    }
    if (operation.loop == null) complete = graph.steps.length;
  }
  graph.returned = wanted == nil ? _nothing : wanted;
  return (isNull: wanted == nil, refusal: null);
}

final class _Writer {
  _Writer(this._batch, this._graph);

  final Batch _batch;
  final Graph _graph;

  /// Gives the operation's result, as later steps would refer to it.
  Value write(Operation operation) {
    final Operation(:step, :read, :ifClass) = operation;
    if (step == null) return _bind(read!);
    final isForLater = !operation.isWanted && operation.user?.batch != _batch;
    if (operation.isName && isForLater) return nil;
    if (operation.isAllocation && isForLater) {
      operation.postponed = step;
      return nil;
    }
    final isClass = ifClass != null && _batch.recorder.classChecks.isClass(ifClass) == true;
    return _add(operation, isClass ? Step(Op.construct, name: ifClass, values: step.values) : step);
  }

  Value _add(Operation operation, Step step) {
    final target = switch (step.target) {
      null => null,
      final reference => _bind(reference),
    };
    if (target is! Reference?) {
      _checkNullTarget(step);
      operation.outcome = noResult;
      return nil;
    }
    _graph.steps.add(mapStep(step, target, _bind));
    return Slot(operation.index = _graph.steps.length - 1);
  }

  Value _bind(Value part) {
    if (part is HandleReference) _batch.recorder.connection?.session.handles.idOf(part.handle);
    if (part is Shareable) return _batch.fresher[part.source] ?? part;
    if (part is! Operation) return part;
    if (part.isName && part.batch != _batch)
      return Slot((_graph.steps..add(part.step!)).length - 1);
    if (part.postponed case final step?) return _add(part..postponed = null, step);
    return switch (part.outcome) {
      null => Slot(part.index),
      (handle: _, failure: final failure?) => throw failure.error,
      (:final handle, failure: null) => _bind(referenceTo(handle)),
    };
  }

  /// Null has no handle to send, so the executor's rules for it are applied here.
  void _checkNullTarget(Step step) {
    final Step(:op, :name, :number) = step;
    final isMessage = op != Op.each && op != Op.iterate && op != Op.call;
    if (op == Op.retain || (_graph.platform == 'objc' && isMessage)) return;
    final member = switch (op) {
      Op.invoke || Op.invokeSuper => '$name()',
      Op.get || Op.set || Op.reference => name ?? '[$number]',
      Op.iterate => 'elements()',
      _ => '${op.name}()',
    };
    throw FarcallError(ErrorCode.nullReceiver, 'Cannot use $member: its receiver is null.');
  }
}
