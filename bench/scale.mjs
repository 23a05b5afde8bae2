// One graph of the given size in fresh processes. Prints its time and both peak memories, as JSON.
import { strictEqual } from 'node:assert';
import { readFileSync } from 'node:fs';
import { launch } from 'farcall/node';
import { chains } from './contenders/chains.mjs';

const [platform, steps] = [process.argv[2], Number(process.argv[3])];
const connection = await launch(platform);
const pid = await connection.traversingNative(
  (c) => c.classFromString('NSProcessInfo').invoke('processInfo').invoke('processIdentifier'),
  (c) => c.classFromString('java.lang.ProcessHandle').invoke('current').invoke('pid'),
);
const peakMiB = (id) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1] / 1024;

const start = performance.now();
const context = connection.context();
chains[platform].many(context, steps);
strictEqual((await context.execute()).length, steps - 2);
const seconds = (performance.now() - start) / 1000;

console.log(JSON.stringify({ seconds, clientMiB: peakMiB('self'), executorMiB: peakMiB(pid) }));
await connection.close();
