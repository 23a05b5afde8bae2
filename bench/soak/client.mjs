// One of the soak's clients: it connects, works, cuts its connection in mid-flight, and starts again.
import { live, natural } from 'farcall';
import { operations } from './operations.mjs';
import { workloads } from './workload.mjs';

const IN_FLIGHT = 4;
const MOST_OPERATIONS_IN_SESSION = 1000;
const HANG_MS = 120_000;

/** Whole numbers below a bound, from Park and Miller's generator. */
function randomFrom(seed) {
  let state = (seed % 0x7ffffffe) + 1;
  return (bound) => {
    state = (state * 48271) % 0x7fffffff;
    return state % bound;
  };
}

function clientOn(connection, tally) {
  const native = workloads[connection.platform];
  const kept = [];
  const run = (record, options) => {
    const context = connection.context();
    record(context);
    tally.contexts++;
    return context.execute(options);
  };
  const increment = async (workload) => {
    const sum = await run((c) => native.plus(c.use(workload), 1));
    workload.release();
    return sum;
  };
  const roots = [live(connection), natural(connection)];
  /** The root of natural calls, live or not by `n`. They count as one context. */
  const root = (n) => {
    tally.contexts++;
    return roots[n % 2];
  };
  return { connection, native, run, root, increment, keep: (handle) => kept.push(handle) };
}

async function session(host, random, tally, isDone) {
  const connection = await host.attach();
  const client = clientOn(connection, tally);
  let left = 1 + random(MOST_OPERATIONS_IN_SESSION);
  let closing;
  const work = async () => {
    while (!closing) {
      const [operation, n] = [operations[random(operations.length)], random(1e9)];
      const report = (problem) => tally.faults.push(`${operation.name}(${n}): ${problem}`);
      const watchdog = setTimeout(() => {
        report('it hangs');
        closing ??= connection.close();
      }, HANG_MS);
      const outcome = operation(client, n);
      if (--left === 0 || isDone()) closing ??= connection.close();
      try {
        await outcome;
        tally.checked[operation.name] = (tally.checked[operation.name] ?? 0) + 1;
      } catch (error) {
        if (closing && error.code === 'DISCONNECTED') tally.cutOff++;
        else report(`${error.code} ${error.message}`);
      }
      clearTimeout(watchdog);
    }
  };
  await Promise.all(Array.from({ length: IN_FLIGHT }, work));
  await closing;
  tally.disconnects++;
}

export function newTally() {
  return { contexts: 0, disconnects: 0, cutOff: 0, checked: {}, faults: [] };
}

/** Runs clients side by side, until `tally` counts `contexts` or a fault. */
export async function runClients(host, { clients, contexts, seed }, tally) {
  const isDone = () => tally.contexts >= contexts || tally.faults.length > 0;
  const seeds = randomFrom(seed);
  const runOne = async () => {
    // The generator's own next state would make each client repeat its neighbour, one draw later.
    const random = randomFrom(seeds(2 ** 30));
    while (!isDone()) await session(host, random, tally, isDone);
  };
  await Promise.all(Array.from({ length: clients }, runOne));
}
