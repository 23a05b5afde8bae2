// What the soak's clients do. Each operation checks its own answers, and throws if one is wrong.
import assert from 'node:assert/strict';
import { numberedEvents } from './workload.mjs';

const THREADS = ['connection', 'background', 'main'];

/** Expects a failure. A disconnect is passed on, for the client to judge. */
async function refused(promise, code, text = '') {
  const error = await promise.then(
    (value) => assert.fail(`got ${value}, not ${code}`),
    (e) => e,
  );
  if (error.code !== code || !error.message.includes(text)) throw error;
}

async function plain({ run, native }, n) {
  assert.equal(await run((c) => native.plus(native.of(c, n), 7)), n + 7);
}

async function failure({ run, native }, n) {
  const method = n % 4 ? 'fail' : 'flail';
  const [code, text] = n % 4 ? ['NATIVE_EXCEPTION', `failed ${n}`] : ['MEMBER_NOT_FOUND', 'flail'];
  await refused(
    run((c) => native.of(c, n).invoke(method)),
    code,
    text,
  );
}

async function handle({ run, native, keep }, n) {
  const kept = await run((c) => native.of(c, n));
  const sum = run((c) => native.plus(c.use(kept), 1), { thread: THREADS[n % 2] });
  // Releasing must not disturb the run. The other handles are left for the disconnect to free.
  if (n % 8) kept.release();
  else keep(kept);
  assert.equal(await sum, n + 1);
}

async function thread({ run, native }, n) {
  const chosen = THREADS[1 + (n % 2)];
  const record = (c) => {
    const workload = native.of(c, n);
    c.returnVar = [workload.invoke('threadName'), native.plus(workload, 2)];
  };
  const [name, sum] = await run(record, { thread: chosen });
  assert.deepEqual([name === 'main', sum], [chosen === 'main', n + 2]);
}

/** Sorts with a comparator that itself sorts, `depth` deep. */
async function sort(client, n, depth, thread) {
  const compare = async (a, b) => {
    if (depth > 0) await sort(client, n + 1, depth - 1);
    return Math.sign(a - b);
  };
  const sorted = await client.run((c) => client.native.sorted(c, [n + 1, n], compare), { thread });
  assert.deepEqual(sorted, [n, n + 1]);
}

const callback = (client, n) => sort(client, n, 0, THREADS[n % 2]);
const nestedCallback = (client, n) => sort(client, n, 1 + (n % 5), THREADS[n % 2]);

async function throwingCallback({ run, native }, n) {
  const compare = () => Promise.reject(new Error(`refused ${n}`));
  await refused(
    run((c) => native.sorted(c, [2, 1], compare)),
    'NATIVE_EXCEPTION',
    `refused ${n}`,
  );
}

async function handleInCallback({ run, native, increment }, n) {
  assert.equal(
    await run((c) => native.apply(native.of(c, n), increment), { thread: THREADS[n % 2] }),
    n + 1,
  );
}

async function future({ run, native, increment }, n) {
  const record = (c) =>
    native.plus(native.of(c, 1), native.applyLater(c, native.of(c, n), increment));
  assert.equal(await run(record, { thread: THREADS[n % 3] }), n + 2);
}

/** The timeout races with the reply, whose handle must be freed whichever wins. */
async function timeout({ run, native }, n) {
  const options = { timeoutMs: n % 5, thread: THREADS[n % 2] };
  let kept;
  try {
    kept = await run((c) => native.sleep(native.of(c, n), n % 3), options);
  } catch (error) {
    if (error.code === 'TIMEOUT') return;
    throw error;
  }
  assert.equal(await run((c) => native.plus(c.use(kept), 0)), n);
  kept.release();
}

/** Cancels a run while native code waits for a callback that never answers. */
async function cancellation({ run, native }, n) {
  const abort = new AbortController();
  const compare = () => new Promise(() => abort.abort());
  const options = { signal: abort.signal, thread: THREADS[n % 3] };
  await refused(
    run((c) => native.sorted(c, [2, 1], compare), options),
    'CANCELLED',
  );
}

async function stream({ connection }, n) {
  const overflow = ['block', 'dropOldest', 'dropLatest'][n % 3];
  const [count, wanted] = [24, 1 + (n % 31)];
  const events = numberedEvents(connection, count, null, {
    overflow,
    buffer: 4,
    thread: THREADS[n % 2],
  });
  let [received, last] = [0, -1];
  for await (const [index, instance] of events) {
    instance.release();
    assert.ok(overflow === 'block' ? index === last + 1 : index > last, `${index} after ${last}`);
    last = index;
    if (++received === wanted || received + events.dropped === count) return;
  }
  assert.fail('the stream ended by itself');
}

async function naturalChain({ root, native }, n) {
  const stored = native.type(root(n)).of(n);
  assert.equal(await stored.plus(1), n + 1);
  await refused(stored.fail().$.execute(), 'NATIVE_EXCEPTION', `failed ${n}`);
  assert.equal(await stored.plus(2), n + 2);
}

async function naturalCallback({ root, native }, n) {
  const type = native.type(root(n));
  const other = type.of(3);
  const sum = native.function(async (workload) => workload.plus(await other.plus(0)));
  assert.equal(await type.of(n).apply(sum), n + 3);
}

async function recordedFunction({ root, native }, n) {
  const { $ } = root(n);
  const sum = native.function($.lambda((workload) => workload.plus(4)));
  assert.equal(await native.type(root(n)).of(n).apply(sum), n + 4);
}

async function iteration({ root, native }, n) {
  const [items, seen] = [[n, n + 1, n + 2], []];
  for await (const item of native.list(root(n), items)) seen.push(item);
  assert.deepEqual(seen, items);
}

async function buffer({ root, native }, n) {
  const [from, into] = [Uint8Array.of(n, n >> 8, 1), new Uint8Array(3)];
  await native.fill(root(n), from, into);
  assert.deepEqual(into, from);
}

/** Each leaves a mebibyte behind a link that only the client's collector can free. */
async function largeLink({ root, native }, n) {
  assert.equal(await native.mebibyteLength(root(n)), 1 << 20);
}

const weights = [
  [plain, 104],
  [failure, 16],
  [handle, 24],
  [thread, 20],
  [callback, 10],
  [nestedCallback, 4],
  [throwingCallback, 4],
  [handleInCallback, 6],
  [timeout, 6],
  [cancellation, 4],
  [future, 1],
  [stream, 1],
  [naturalChain, 30],
  [naturalCallback, 4],
  [recordedFunction, 2],
  [iteration, 6],
  [buffer, 6],
  [largeLink, 1],
];

/** Each operation as many times as its weight, so that a uniform choice gives the mix. */
export const operations = weights.flatMap(([operation, weight]) => Array(weight).fill(operation));
