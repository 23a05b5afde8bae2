// node bench/stream-memory.mjs [java] [objc] [--events N]
// Fails unless every criterion in docs/testing.md is met.
import { setTimeout as sleep } from 'node:timers/promises';
import { clientHeap, inMiB, judge, MIB, prepare, settle, startHost } from './soak/host.mjs';

const { platforms, events: total } = await prepare({ events: 1_000_000 });
const { numberedEvents } = await import('./soak/workload.mjs');

/** A million of these are 244 MiB, so a buffer with no bound cannot hide in the noise. */
const PAYLOAD = 'x'.repeat(256);
const EVENTS_BETWEEN_PAUSES = 100;
const SAMPLES = 20;
/** Long enough for a producer that nothing held back to run far ahead. */
const STALL_MS = 200;

/** Reads slowly, and calls `sample` at even steps of the producer's progress. */
async function consume(connection, count, overflow, sample) {
  const signal = AbortSignal.timeout(600_000);
  const stream = numberedEvents(connection, count, PAYLOAD, { overflow, signal });
  let [received, last, samples, isIntact] = [0, -1, 0, true];
  for await (const [index, payload] of stream) {
    isIntact &&= index > last && payload === PAYLOAD;
    last = index;
    if (++received % EVENTS_BETWEEN_PAUSES === 0) await sleep(1);
    if (received + stream.dropped > (samples * count) / SAMPLES) {
      samples++;
      if (overflow === 'block' || samples === 1) await sleep(STALL_MS);
      await sample();
    }
    if (received + stream.dropped >= count) break;
  }
  return { received, dropped: stream.dropped, last, isIntact };
}

async function measure(host, connection, overflow) {
  const take = async () => ({ ...(await host.census()), client: clientHeap() });
  const before = await take();
  const samples = [];
  const { received, dropped, last, isIntact } = await consume(
    connection,
    total,
    overflow,
    async () => samples.push(await take()),
  );
  const growth = (key) => Math.max(...samples.map((sample) => sample[key])) - before[key];
  const after = await settle(host, ({ objects }) => objects === 0, 10);
  judge(`${connection.platform} ${overflow}`, {
    'events are whole and in order': isIntact,
    'received plus dropped is the total': received + dropped === total,
    'block loses none, and the others drop some': (overflow === 'block') === (dropped === 0),
    'the last event is kept': overflow === 'dropLatest' || last === total - 1,
    'leaving the loop unsubscribes': after.subscriptions === 0,
    "the executor's heap is flat": growth('heap') <= 4 * MIB,
    "the executor's resident memory is flat": growth('resident') <= 32 * MIB,
    "the client's heap is flat": growth('client') <= 4 * MIB,
  });
  const growths = ['heap', 'resident', 'client'].map((key) => [`${key} +MiB`, inMiB(growth(key))]);
  return { received, dropped, ...Object.fromEntries(growths) };
}

const rows = {};
for (const platform of platforms) {
  const host = await startHost(platform);
  const connection = await host.attach();
  await consume(connection, Math.ceil(total / 10), 'dropOldest', () => {});
  for (const overflow of ['block', 'dropOldest', 'dropLatest']) {
    rows[`${platform} ${overflow}`] = await measure(host, connection, overflow);
  }
  await connection.close();
  await host.close();
}
console.table(rows);
