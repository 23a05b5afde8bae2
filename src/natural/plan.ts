// Decides which recorded calls share a round trip. All do, unless that could hang or mix up errors.
import type { Batch } from './batch.js';
import type { Operation } from './operation.js';

/** Divides operations, which are in program order, among new batches. */
export function plan(operations: readonly Operation[], open: (parks: boolean) => Batch): Batch[] {
  const batches: Batch[] = [];
  const lastWanted = operations.findLast((operation) => operation.isWanted);
  let batch: Batch | undefined;
  /** Whether the batch is more than a single expression, and so has made a variable's value. */
  let hasVariable = false;
  for (const unit of unitsOf(operations)) {
    const awaits = unit.some(({ action }) => action.op === 'awaited');
    const sources = unit.flatMap(({ inputs }) => inputs.map((input) => input.batch));
    const parks = awaits || sources.some((source) => source?.parks);
    const fits = parks
      ? // A future may be completed by a later call, so only what needs its outcome waits with it.
        !awaits && batch?.parks && sources.includes(batch)
      : // A callback can use a variable only after the reply that carries its handle.
        !batch?.parks && !(hasVariable && unit.some(({ hasCallback }) => hasCallback));
    if (!batch || !fits) {
      batch = open(parks);
      batches.push(batch);
      hasVariable = false;
    }
    for (const operation of unit) batch.add(operation);
    const last = unit.at(-1) as Operation;
    hasVariable ||= last.isKept && last.uses !== 1;
    // Expressions that are awaited side by side succeed or fail each by itself.
    if (last.isWanted && last !== lastWanted) batch = undefined;
  }
  return batches;
}

/** Single operations, and whole `each` loops, which cannot be divided. */
function unitsOf(operations: readonly Operation[]): Operation[][] {
  const units: Operation[][] = [];
  let unit: Operation[] = [];
  for (const operation of operations) {
    unit.push(operation);
    if (operation.loop) continue;
    units.push(unit);
    unit = [];
  }
  return units;
}
