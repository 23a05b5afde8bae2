// A bare length-prefixed echo, of the size that farcall sends for each workload.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createConnection } from 'node:net';
import { serially, serve } from './worker.mjs';

const [transport, program, ...args] = process.argv.slice(2);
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
await serve(workloads, expected);
