// A bare length-prefixed echo, of the size that farcall sends for each workload.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createConnection } from 'node:net';
import { serially, serve } from './worker.mjs';

const [transport, placing, program, ...args] = process.argv.slice(2);
const child = spawn(program, args, { stdio: ['pipe', 'pipe', 'inherit'] });
let [input, output] = [child.stdout, child.stdin];
if (transport === 'tcp') {
  const port = Number(await once(child.stdout, 'data'));
  input = output = createConnection({ host: '127.0.0.1', port, noDelay: true });
}

let waiting;
input.on('data', (chunk) => {
  waiting.chunks.push(chunk);
  waiting.missing -= chunk.length;
  if (waiting.missing > 0) return;
  waiting.resolve(waiting.chunks.length === 1 ? chunk : Buffer.concat(waiting.chunks));
});

const sizes = { one: 40, ten: 160, thousand: 13_700, mebibyte: (1 << 20) + 50 };
const [workloads, expected] = [{}, {}];
for (const [name, size] of Object.entries(sizes)) {
  const frame = Buffer.alloc(4 + size, 'echo');
  frame.writeUInt32BE(size);
  expected[name] = () => frame;
  workloads[name] = serially(
    () =>
      new Promise((resolve) => {
        waiting = { resolve, chunks: [], missing: frame.length };
        output.write(frame);
      }),
  );
}

/** Left to the scheduler, the two share a core in one run and not in the next, and times double. */
function place() {
  const allowed = /Cpus_allowed_list:\s*(\d+)(?:-|,(\d+))/.exec(
    readFileSync('/proc/self/status', 'utf8'),
  );
  if (!allowed) throw new Error('The benchmark needs two cores.');
  const [first, second] = [allowed[1], allowed[2] ?? String(Number(allowed[1]) + 1)];
  const pin = (...options) => execFileSync('taskset', ['--cpu-list', '--pid', ...options]);
  pin(first, String(process.pid));
  pin('--all-tasks', placing === 'together' ? first : second, String(child.pid));
}

await serve(workloads, expected, place);
