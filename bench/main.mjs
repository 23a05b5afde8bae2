// `npm run bench [-- [--busy] GROUP...]`: farcall beside its floors and its peers, as Markdown tables.
import { execFileSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { fail, root, say } from '../scripts/lib.mjs';
import { build, script } from '../scripts/setup.mjs';
import { buildFloors, groups, occupyCores, startContender } from './contenders.mjs';
import { comparison, duration, libraryComparison, median, table } from './report.mjs';

const WARM_UP_SECONDS = 2;
const SAMPLE_SECONDS = 0.1;
const ROUNDS = 21;
const STARTS = 11;

const known = [...Object.keys(groups), 'scale'];
const named = process.argv.slice(2).filter((word) => word !== '--busy');
const chosen = named.length > 0 ? named : known;
for (const name of chosen) if (!known.includes(name)) fail(`the groups are ${known.join(', ')}`);

await build();
script('objc.mjs', 'setup');
buildFloors();

const entries = [];
for (const group of chosen) {
  for (const [name, command] of Object.entries((await groups[group]?.()) ?? {})) {
    entries.push({ group, name, command, samples: { start: [] } });
  }
}
if (process.argv.includes('--busy')) occupyCores();
await measureWarm();
await measureStarts();

const [{ model }] = cpus();
console.log(
  `${cpus().length} × ${model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
);
for (const [title, ...members] of [
  ['Java over stdio', 'java', 'dart', 'peers'],
  ['Java over TCP', 'tcp'],
  ['Objective-C over stdio', 'objc'],
]) {
  const rows = entries.filter(({ group }) => members.includes(group));
  if (rows.length > 0) console.log(`\n## ${title}\n\n${comparison(rows)}`);
}
if (chosen.includes('libraries')) {
  const rows = entries.filter(({ group }) => group === 'libraries');
  console.log(`\n## Real libraries\n\n${libraryComparison(rows)}`);
}
if (chosen.includes('scale')) console.log(`\n## Large graphs\n\n${measureScale()}`);

/** Every round takes one sample of everything, so a slow minute on the machine slows all alike. */
async function measureWarm() {
  const series = [];
  for (const entry of entries) {
    say(`warming up ${entry.name} (${entry.group})`);
    entry.worker = await startContender(entry.command);
    for (const workload of entry.worker.workloads) {
      // It only shows that the contender has started.
      if (entry.group === 'libraries' && workload === 'one') continue;
      entry.samples[workload] = [];
      series.push({ entry, workload, count: await warmUp(entry.worker, workload) });
    }
  }
  series.sort((a, b) => a.workload.localeCompare(b.workload));
  say(`taking ${ROUNDS} rounds of samples`);
  for (let round = 0; round < ROUNDS; round++) {
    for (const { entry, workload, count } of series) {
      entry.samples[workload].push(await entry.worker.time(workload, count));
    }
  }
  for (const { worker } of entries) await worker.stop();
}

/** Gives the number of operations that fill one sample. */
async function warmUp(worker, workload) {
  let count = 1;
  for (let spent = 0; spent < WARM_UP_SECONDS; ) {
    const seconds = await worker.time(workload, count);
    spent += seconds * count;
    count = Math.min(10 * count, Math.ceil(SAMPLE_SECONDS / seconds));
  }
  return count;
}

async function measureStarts() {
  say(`timing ${STARTS} starts of each`);
  for (let round = 0; round < STARTS; round++) {
    for (const { command, samples } of entries.filter(({ group }) => group !== 'libraries')) {
      const worker = await startContender(command);
      samples.start.push(worker.startSeconds);
      await worker.stop();
    }
  }
}

function measureScale() {
  const rows = ['java', 'objc'].flatMap((platform) =>
    [1e4, 1e5, 1e6].map((steps) => {
      const args = [join(root, 'bench/scale.mjs'), platform, steps];
      const runs = [1, 2, 3].map(() => JSON.parse(execFileSync(process.execPath, args)));
      const of = (key) => median(runs.map((run) => run[key]));
      const memory = ['clientMiB', 'executorMiB'].map((key) => `${Math.round(of(key))} MiB`);
      return [platform, steps.toLocaleString('en'), duration(of('seconds')), ...memory];
    }),
  );
  return table(['Executor', 'Steps', 'Time', "Client's peak", "Executor's peak"], rows);
}
