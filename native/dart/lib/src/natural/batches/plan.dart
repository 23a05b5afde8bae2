// Decides which recorded calls share a round trip. All do, unless that could hang or mix up errors.
import '../../graph/step.dart';
import 'batch.dart';
import 'operation.dart';

/// Divides operations, which are in program order, among new batches.
List<Batch> plan(List<Operation> operations, Batch Function({required bool parks}) open) {
  final batches = <Batch>[];
  var unfilled = operations.where((operation) => operation.isWanted).length;
  Batch? batch;
  for (final unit in _unitsOf(operations)) {
    bool takesFrom(bool Function(Batch? source) test) =>
        unit.any((operation) => operation.inputs.any((input) => test(input.batch)));
    final awaits = unit.any((operation) => operation.step?.op == Op.awaited);
    final parks = awaits || takesFrom((source) => source?.parks ?? false);
    // A future may be completed by a later call, so only what needs its outcome waits with it.
    final fits =
        batch != null &&
        parks == batch.parks &&
        (!parks || (!awaits && takesFrom((source) => source == batch)));
    if (batch == null || !fits || !unit.every(batch.admits)) {
      final earlier = fits ? batch : null;
      batches.add(batch = open(parks: parks));
      // What would have been one round trip still fails as one.
      if (earlier != null) batch.need(earlier);
    }
    unit.forEach(batch.add);
    // Expressions that are awaited side by side succeed or fail each by itself.
    if (unit.last.isWanted && --unfilled > 0) batch = null;
  }
  return batches;
}

/// Single operations, and whole bodies, which cannot be divided.
Iterable<List<Operation>> _unitsOf(List<Operation> operations) sync* {
  var start = 0;
  for (final (index, operation) in operations.indexed) {
    if (operation.loop == null) yield operations.sublist(start, start = index + 1);
  }
}
