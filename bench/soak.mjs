// node bench/soak.mjs [java] [objc] [--contexts N] [--clients N] [--seed N]
// Fails unless every criterion in docs/testing.md is met.
import { clientHeap, inMiB, judge, MIB, prepare, settle, startHost } from './soak/host.mjs';

const { platforms, contexts, clients, seed } = await prepare({
  contexts: 1_000_000,
  clients: 16,
  seed: 1,
});
const { newTally, runClients } = await import('./soak/client.mjs');

const ROUNDS = 10;
/** Caches fill and the JIT compiler works in these, so memory is compared from their end. */
const WARM_UP_ROUNDS = 2;
/** Java's pool keeps an idle thread for a minute. */
const SETTLE_SECONDS = 90;

/** Nothing tells GNUstep's executor when a stored block is let go, so it keeps a stub of each. */
const STUB_BYTES = { java: 0, objc: 640 };
const storedBlocks = ({ checked, disconnects }) =>
  ['stream', 'future', 'naturalCallback', 'recordedFunction'].reduce(
    (sum, name) => sum + (checked[name] ?? 0),
    disconnects,
  );

const isEmpty = ({ objects, subscriptions }) => objects === 0 && subscriptions === 0;

async function soak(platform) {
  const host = await startHost(platform);
  const before = await host.census();
  const tally = newTally();
  const rounds = [];
  const began = performance.now();
  for (let round = 1; round <= ROUNDS && tally.faults.length === 0; round++) {
    await runClients(
      host,
      { clients, contexts: (contexts * round) / ROUNDS, seed: seed * ROUNDS + round },
      tally,
    );
    const census = await settle(host, (c) => isEmpty(c) && c.descriptors <= before.descriptors, 30);
    const stubs = storedBlocks(tally) * STUB_BYTES[platform];
    rounds.push({ ...census, heapLessStubs: census.heap - stubs, client: clientHeap() });
    console.error(platform, tally.contexts, JSON.stringify(rounds.at(-1)));
  }
  const seconds = Math.round((performance.now() - began) / 1000);
  const after = await settle(host, (c) => c.threads <= before.threads, SETTLE_SECONDS);
  await host.close();

  const growth = (key) => {
    const sizes = rounds.slice(WARM_UP_ROUNDS - 1).map((round) => round[key]);
    return Math.max(...sizes) - sizes[0];
  };
  const { faults, ...counts } = tally;
  for (const fault of faults) console.error(fault);
  const growthMiB = Object.fromEntries(
    ['heap', 'resident', 'client'].map((key) => [key, inMiB(growth(key))]),
  );
  console.log(JSON.stringify({ platform, seconds, ...counts, growthMiB, before, after }, null, 2));
  judge(platform, {
    'no wrong answer and no hang': faults.length === 0,
    'no object or subscription outlives its round': rounds.every(isEmpty),
    'threads return to where they began': after.threads <= before.threads,
    'descriptors return to where they began': after.descriptors <= before.descriptors,
    "the executor's heap is flat": growth('heapLessStubs') <= 2 * MIB,
    "the executor's resident memory is flat": growth('resident') <= 32 * MIB,
    "the clients' heap is flat": growth('client') <= 4 * MIB,
  });
}

for (const platform of platforms) await soak(platform);
