// Decides which recorded calls share a round trip. All do, unless that could hang or mix up errors.
import type { Batch } from './batch.js';
import type { Operation } from './operation.js';

/** Divides operations, which are in program order, among new batches. */
export function plan(operations: readonly Operation[], open: (parks: boolean) => Batch): Batch[] {
  if (isOneBatch(operations)) {
    const batch = open(false);
    for (const operation of operations) batch.add(operation);
    return [batch];
  }
  const batches: Batch[] = [];
  let unfilled = operations.filter((operation) => operation.isWanted).length;
  let batch: Batch | undefined;
  const expressionOf = operations.some(hasCopyingCallback) ? expressionsOf(operations) : undefined;
  /** The expressions that have left results in the batch. Undefined stands for several at once. */
  const expressions = new Set<Operation | undefined>();
  for (const unit of unitsOf(operations)) {
    const last = unit[unit.length - 1] as Operation;
    const expression = expressionOf?.get(last);
    const takesFrom = (test: (source: Batch) => boolean): boolean =>
      unit.some(({ inputs }) => inputs.some((input) => input.batch && test(input.batch)));
    const awaits = unit.some(({ action }) => action.op === 'awaited');
    const parks = awaits || takesFrom((source) => source.parks);
    // Released executors give a callback a variable only with the reply that carries its handle.
    const mayUseVariable =
      unit.some(hasCopyingCallback) &&
      expressions.size > (expression && expressions.has(expression) ? 1 : 0);
    // A future may be completed by a later call, so only what needs its outcome waits with it.
    const fits = parks
      ? !awaits && batch?.parks && takesFrom((source) => source === batch)
      : !batch?.parks && !mayUseVariable;
    if (!batch || !fits || !unit.every((operation) => batch?.admits(operation))) {
      const earlier = fits ? batch : undefined;
      batch = open(parks);
      // What would have been one round trip still fails as one.
      if (earlier) batch.need(earlier);
      batches.push(batch);
      expressions.clear();
    }
    for (const operation of unit) batch.add(operation);
    if (expressionOf && last.isKept) expressions.add(expression);
    // Expressions that are awaited side by side succeed or fail each by itself.
    if (last.isWanted && --unfilled > 0) batch = undefined;
  }
  return batches;
}

/** The usual case, in which there is no reason to divide them. */
function isOneBatch(operations: readonly Operation[]): boolean {
  let wanted = 0;
  for (const operation of operations) {
    if (operation.isWanted && ++wanted > 1) return false;
    if (operation.action.op === 'awaited' || operation.trial) return false;
    if (operation.dialect !== operations[0]?.dialect || hasCopyingCallback(operation)) return false;
    for (const { batch } of operation.inputs) if (batch?.parks) return false;
  }
  return true;
}

function hasCopyingCallback({ callbacks, dialect }: Operation): boolean {
  return callbacks.length > 0 && !dialect.isLive;
}

/** For each operation, the last one of the expression that it is part of, if that is just one. */
function expressionsOf(operations: readonly Operation[]): Map<Operation, Operation | undefined> {
  const ends = new Map<Operation, Operation | undefined>();
  for (const operation of [...operations].reverse()) {
    const { uses, user } = operation;
    if (uses <= 1) ends.set(operation, user ? ends.get(user) : operation);
  }
  return ends;
}

/** Single operations, and whole bodies, which cannot be divided. */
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
