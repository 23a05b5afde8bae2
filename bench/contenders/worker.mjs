// A contender runs in a process of its own, and is told what to time one line at a time.
import { deepStrictEqual } from 'node:assert';
import { createInterface } from 'node:readline';

export const MEBIBYTE = Buffer.alloc(1 << 20, 'farcall');

/** The right answer for operation number `i` of each workload. */
const answers = {
  one: (i) => Math.max(i, 7),
  ten: () => 'x'.repeat(8),
  thousand: () => 'x'.repeat(998),
  mebibyte: () => MEBIBYTE,
  inFlight: (i) => Math.max(i, 7),
  callback: (i) => i,
  events: (i) => i,
  live: (i) => Math.max(i, 7),
  walk: () => 999,
  comparator: (i) => i,
  rowsLoop: () => '10000 10000 item 10000 5000',
  rowsRepeat: () => '10000 10000 item 10000 5000',
  cells: () => 9999.5,
  cellsEach: () => 9999.5,
};

/** Runs `operation` `count` times, one after another, and gives the last result. */
export function serially(operation) {
  return async (count) => {
    let result;
    for (let i = 0; i < count; i++) result = await operation(i);
    return result;
  };
}

/** The same for a synchronous operation, which must not pay for an `await`. */
export function synchronously(operation) {
  return (count) => {
    let result;
    for (let i = 0; i < count; i++) result = operation(i);
    return result;
  };
}

/**
 * @param workloads For each name, a function that does `count` operations and gives the last result.
 * @param expected Replaces the right answers, for a floor that only echoes.
 * @param prepare Called once, after the start and before anything else is timed.
 */
export async function serve(workloads, expected = answers, prepare = undefined) {
  // The first line is the first result, by which start-up is timed.
  deepStrictEqual(await workloads.one(1), expected.one(0));
  console.log(JSON.stringify(Object.keys(workloads)));
  for await (const line of createInterface(process.stdin)) {
    const { workload, count } = JSON.parse(line);
    prepare?.();
    prepare = undefined;
    const start = performance.now();
    const result = await workloads[workload](count);
    const seconds = (performance.now() - start) / 1000;
    deepStrictEqual(
      typeof result === 'object' ? Buffer.from(result) : result,
      expected[workload](count - 1),
    );
    console.log(seconds);
  }
  process.exit();
}
