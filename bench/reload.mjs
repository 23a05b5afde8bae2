// Measures `farcall run --watch` from a save to the new result on stdout.
// Usage: node bench/reload.mjs [--objc] [--saves N]
import { spawn } from 'node:child_process';
import { mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const options = { objc: { type: 'boolean' }, saves: { type: 'string', default: '100' } };
const { objc, saves } = parseArgs({ options }).values;
const cli = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'farcall-reload-'));

function save(name, text) {
  writeFileSync(join(folder, 'saving'), text);
  renameSync(join(folder, 'saving'), join(folder, name));
}

const call = objc ? 'NSNumber.numberWithInt' : 'java.lang.Math.abs';
save('value.ts', 'export const value: number = 0;');
save(
  'main.ts',
  `import { type Connection, natural } from 'farcall';
  import { value } from './value.js';
  export default async (connection: Connection) =>
    [await natural(connection).${call}(value), process.memoryUsage.rss()];`,
);

const args = [cli, 'run', 'main.ts', '--watch', '--json', objc ? '--objc' : '--java'];
const child = spawn(process.execPath, args, { cwd: folder });
let errors = '';
child.stderr.on('data', (text) => {
  errors += text;
});
const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();

/** Waits for the result of one version, and gives the command's memory at that time, in MB. */
async function resultOf(expected) {
  const { value: line } = await Promise.race([lines.next(), pause(120_000, {}, { ref: false })]);
  const [value, bytes] = JSON.parse(line ?? '[]');
  if (value !== expected) throw new Error(`Expected ${expected}, but got ${line}.\n${errors}`);
  return Math.round(bytes / 1e6);
}

try {
  const memory = [await resultOf(0)];
  const times = [];
  for (let value = 1; value <= Number(saves); value++) {
    await pause(30);
    const started = performance.now();
    save('value.ts', `export const value: number = ${value};`);
    memory.push(await resultOf(value));
    times.push(performance.now() - started);
  }
  times.sort((a, b) => a - b);
  const at = (share) => `${times[Math.ceil(share * times.length) - 1].toFixed(0)} ms`;
  console.log(`save to result, ${saves} saves: median ${at(0.5)}, p95 ${at(0.95)}, max ${at(1)}`);
  console.log(
    `memory: ${memory[0]} MB first, ${memory[memory.length >> 1]} MB halfway, ${memory.at(-1)} MB last`,
  );
} finally {
  child.kill();
  rmSync(folder, { recursive: true });
}
