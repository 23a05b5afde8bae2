// Checks the benchmark's Python with Ruff: node scripts/python.mjs lint|format
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fail, pythonWith, root, run, say } from './lib.mjs';

const commands = new Map([
  ['lint', [['check'], ['format', '--check']]],
  ['format', [['format']]],
]);
const runs = commands.get(process.argv[2]) ?? fail('usage: node scripts/python.mjs lint|format');

const ruff = join(root, '.cache/ruff/bin/ruff');
if (!existsSync(ruff)) {
  say('installing Ruff into .cache/ruff');
  pythonWith(join(root, '.cache/ruff'), ['ruff==0.17.8']);
}
for (const args of runs)
  run(ruff, [...args, '--quiet', '--no-cache', '--line-length=100', 'bench']);
